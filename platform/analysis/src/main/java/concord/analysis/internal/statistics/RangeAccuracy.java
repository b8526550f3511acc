package concord.analysis.internal.statistics;

import concord.agreement.Pairs;
import concord.agreement.Subset;
import concord.api.Range;
import concord.common.internal.math.RoundSteps;
import concord.common.internal.text.Format;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * The error in one range of the reference.
 *
 * @param key its name in JSON, such as {@code from_70_to_below_80}
 */
public record RangeAccuracy(String key, String label, Subset subset) {
  private static final List<Double> SATURATION = List.of(70.0, 80.0, 90.0, 100.0);

  /**
   * Below the first edge, between each two, from the first to the last, and above that. Empty
   * ranges are left out.
   */
  public static List<RangeAccuracy> of(Evidence evidence, List<Double> givenEdges) {
    List<Double> edges = givenEdges.isEmpty() ? usualEdges(evidence) : givenEdges;
    double first = edges.get(0);
    double last = edges.get(edges.size() - 1);
    Map<String, Range> ranges = new LinkedHashMap<>();
    ranges.put(
        "below " + Format.plain(first), new Range(Double.NEGATIVE_INFINITY, Math.nextDown(first)));
    for (Range range : between(edges)) {
      ranges.put(
          "from "
              + Format.plain(range.low())
              + (range.high() == last
                  ? " to " + Format.plain(last)
                  : " to below " + Format.plain(Math.nextUp(range.high()))),
          range);
    }
    ranges.put(
        "above " + Format.plain(last), new Range(Math.nextUp(last), Double.POSITIVE_INFINITY));
    ranges.putIfAbsent(
        "from " + Format.plain(first) + " to " + Format.plain(last), new Range(first, last));

    List<RangeAccuracy> found = new ArrayList<>();
    ranges.forEach(
        (label, range) -> {
          Pairs within = evidence.within(range).pairs();
          if (within.size() > 0) {
            found.add(new RangeAccuracy(label.replace(' ', '_'), label, Subset.of(within)));
          }
        });
    return found;
  }

  /** The ranges between rising edges. Each holds its lower edge, and the last its upper one too. */
  public static List<Range> between(List<Double> edges) {
    return IntStream.range(1, edges.size())
        .mapToObj(
            at ->
                new Range(
                    edges.get(at - 1),
                    at == edges.size() - 1 ? edges.get(at) : Math.nextDown(edges.get(at))))
        .toList();
  }

  /**
   * The decades of oximetry for what is, or looks like, a saturation; else about four round ranges.
   */
  private static List<Double> usualEdges(Evidence evidence) {
    if (evidence.isSaturation()) {
      return SATURATION;
    }
    Range values = evidence.referenceRange();
    BigDecimal step =
        RoundSteps.near(
            values.width() > 1e-9 * Math.abs(values.high())
                ? values.width() / 4
                : Math.max(1, Math.abs(values.high())));
    long from = (long) Math.floor(values.low() / step.doubleValue());
    return LongStream.rangeClosed(
            from, Math.max(from + 1, (long) Math.ceil(values.high() / step.doubleValue())))
        .mapToObj(count -> step.multiply(BigDecimal.valueOf(count)).doubleValue())
        .toList();
  }
}
