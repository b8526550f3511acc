package concord.analysis.internal.criteria;

import concord.analysis.internal.statistics.Grouping;
import concord.analysis.internal.statistics.StandardAttribute;
import concord.api.Range;
import concord.api.Setting;
import concord.common.internal.toml.TomlSection;
import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.stream.Stream;

/**
 * One line of a set of criteria.
 *
 * @param id its name in the file
 * @param references the pairs that it is about, by their reference value
 * @param edges of the ranges whose shares it is about
 * @param inEach groups in every one of which it must hold
 */
public record Criterion(
    String id,
    String says,
    Metric figure,
    DoublePredicate passes,
    Range references,
    List<Double> edges,
    Optional<Grouping> grouping,
    Optional<Grouping> inEach,
    boolean needsCoOximetry) {
  private static final Setting<Metric> FIGURE = Setting.choice("figure", Metric.class, "");
  private static final Setting<Boolean> CO_OXIMETRY = Setting.flag("needs_co_oximetry", "");

  static Criterion read(String id, TomlSection line) {
    line.allowOnly(
        List.of(
            "says",
            FIGURE.key(),
            "at_most",
            "below",
            "at_least",
            "reference_from",
            "reference_above",
            "reference_to",
            "ranges",
            "groups",
            "in_each",
            "only_for",
            CO_OXIMETRY.key()));
    line.required(FIGURE.key());
    Metric figure = line.find(FIGURE).orElseThrow();
    if (Stream.of("at_most", "below", "at_least").noneMatch(line.keys()::contains)) {
      throw line.refusal(FIGURE.key(), "a line needs a bound: at_most, below or at_least.");
    }
    refuseWhatWouldBeIgnored(line, figure);
    double atLeast = low(line, "at_least");
    double atMost = Math.min(high(line, "at_most"), Math.nextDown(high(line, "below")));
    return new Criterion(
        id,
        line.required("says"),
        figure,
        value -> value >= atLeast && value <= atMost,
        references(line),
        figure == Metric.RANGE_PERCENT ? edges(line) : List.of(),
        figure.needsGroups()
            ? Optional.of(Grouping.parse(line.required("groups")))
            : Optional.empty(),
        line.text("in_each").map(Grouping::parse),
        line.find(CO_OXIMETRY).orElse(false));
  }

  /** The attributes of subjects that it looks at. */
  public Stream<Grouping> attributes() {
    return Stream.of(
            inEach,
            grouping,
            Optional.of(new Grouping(StandardAttribute.ITA.key(), List.of()))
                .filter(ita -> figure == Metric.ITA_DIFFERENCE_UPPER))
        .flatMap(Optional::stream);
  }

  Assessment.Line judge(Measured measured) {
    boolean within = measured.values().stream().allMatch(passes::test);
    Assessment.Verdict verdict =
        !within
            ? Assessment.Verdict.NOT_MET
            : measured.values().isEmpty() || measured.doubt().isPresent()
                ? Assessment.Verdict.NOT_ASSESSABLE
                : Assessment.Verdict.MET;
    String reason =
        within && !measured.values().isEmpty() && measured.doubt().isPresent()
            ? measured.doubt().get() + " (as they are: " + measured.words() + ")"
            : measured.words();
    return new Assessment.Line(id, says, figure.kind(), verdict, reason, measured.values());
  }

  /** A line must not seem to ask more than is judged. */
  private static void refuseWhatWouldBeIgnored(TomlSection line, Metric figure) {
    if (line.keys().contains("groups") && !figure.needsGroups()) {
      throw line.refusal(
          "groups",
          "this figure takes no 'groups'. For a line that must hold in every group, write 'in_each'.");
    }
    if (line.keys().contains("ranges") && figure != Metric.RANGE_PERCENT) {
      throw line.refusal(
          "ranges",
          "this figure takes no 'ranges'. Write a line for each, with 'reference_from' and 'reference_to'.");
    }
    for (String bound : List.of("at_least", "at_most", "below")) {
      if (figure.kind() == Metric.Kind.PERFORMANCE && line.optionalNumber(bound).orElse(0.0) < 0) {
        throw line.refusal(
            bound,
            "this figure is judged without its sign, so '" + bound + "' cannot be negative.");
      }
    }
  }

  private static Range references(TomlSection line) {
    double from = Math.max(low(line, "reference_from"), Math.nextUp(low(line, "reference_above")));
    double to = high(line, "reference_to");
    if (from >= to) {
      throw line.refusal("reference_to", "the range of references must end above its start.");
    }
    return new Range(from, to);
  }

  private static List<Double> edges(TomlSection line) {
    List<Double> edges = line.numbers("ranges");
    if (edges.size() < 2 || !edges.equals(edges.stream().sorted().distinct().toList())) {
      throw line.refusal("ranges", "'ranges' needs two or more edges, in rising order.");
    }
    return edges;
  }

  private static double low(TomlSection line, String key) {
    return line.optionalNumber(key).orElse(Double.NEGATIVE_INFINITY);
  }

  private static double high(TomlSection line, String key) {
    return line.optionalNumber(key).orElse(Double.POSITIVE_INFINITY);
  }
}
