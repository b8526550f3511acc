package concord.analysis.internal.statistics;

import concord.agreement.Pairs;
import concord.agreement.Subset;
import concord.api.Quantity;
import concord.api.Range;
import concord.common.internal.math.RoundSteps;
import concord.common.internal.text.Format;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.DoublePredicate;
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
    Pairs pairs = evidence.pairs();
    List<Double> edges = givenEdges.isEmpty() ? usualEdges(evidence) : givenEdges;
    List<RangeAccuracy> ranges = new ArrayList<>();
    BiConsumer<String, DoublePredicate> add =
        (label, holds) -> {
          Pairs within = pairs.where(pair -> holds.test(pairs.reference(pair)));
          if (within.size() > 0) {
            ranges.add(new RangeAccuracy(label.replace(' ', '_'), label, Subset.of(within)));
          }
        };
    double first = edges.get(0);
    double last = edges.get(edges.size() - 1);
    add.accept("below " + Format.plain(first), value -> value < first);
    for (int at = 1; at < edges.size(); at++) {
      double from = edges.get(at - 1);
      double to = edges.get(at);
      add.accept(
          "from " + Format.plain(from) + (to == last ? " to " : " to below ") + Format.plain(to),
          value -> value >= from && (value < to || (value == to && to == last)));
    }
    add.accept("above " + Format.plain(last), value -> value > last);
    if (edges.size() > 2) {
      add.accept(
          "from " + Format.plain(first) + " to " + Format.plain(last),
          value -> value >= first && value <= last);
    }
    return ranges;
  }

  /**
   * The decades of oximetry for what is, or looks like, a saturation; else about four round ranges.
   */
  private static List<Double> usualEdges(Evidence evidence) {
    Range values =
        Range.of(
            IntStream.range(0, evidence.pairs().size()).mapToDouble(evidence.pairs()::reference));
    Quantity quantity = evidence.reference();
    if (quantity.equals(Quantity.SPO2)
        || quantity.equals(Quantity.SO2)
        || (!Quantity.standard().contains(quantity)
            && values.low() >= 20
            && values.high() > 85
            && values.high() <= 100)) {
      return SATURATION;
    }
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
