package concord.analysis.internal.criteria;

import concord.analysis.internal.statistics.Grouping;
import concord.api.Range;
import concord.api.Setting;
import concord.common.internal.text.Format;
import concord.common.internal.toml.TomlSection;
import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * One line of a set of criteria.
 *
 * @param references the pairs that it is about, by their reference value
 */
public record Criterion(
    String says,
    Figure figure,
    DoublePredicate passes,
    Range references,
    Optional<Grouping> grouping,
    boolean needsCoOximetry) {
  private static final Setting<Figure> FIGURE = Setting.choice("figure", Figure.class, "");
  private static final Setting<Boolean> CO_OXIMETRY = Setting.flag("needs_co_oximetry", "");

  /** What a line can be about. */
  public enum Figure {
    SUBJECTS,
    PAIRS,
    ARMS,
    ARMS_UPPER,
    BIAS,
    WIDEST_LIMIT,
    CO_OXIMETRY,
    GROUP_SUBJECTS,
    GROUP_PERCENT,
    GROUP_DIFFERENCE,
    DRIFT_PERCENT
  }

  /**
   * A figure, or why it cannot be judged.
   *
   * @param value NaN if it cannot be judged
   * @param words the figure or the reason
   */
  public record Measured(double value, String words) {
    public static Measured of(double value) {
      return new Measured(
          value, "it is " + Format.digits(value, value == Math.rint(value) ? 15 : 4));
    }

    public static Measured unknown(String reason) {
      return new Measured(Double.NaN, reason);
    }
  }

  static Criterion read(TomlSection line) {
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
            "groups",
            "only_for",
            CO_OXIMETRY.key()));
    line.required(FIGURE.key());
    Figure figure = line.find(FIGURE).orElseThrow();
    if (Stream.of("at_most", "below", "at_least").noneMatch(line.keys()::contains)) {
      throw line.refusal(FIGURE.key(), "a line needs a bound: at_most, below or at_least.");
    }
    if (line.optionalNumber("reference_to")
        .filter(
            to ->
                Stream.of("reference_from", "reference_above")
                    .flatMap(key -> line.optionalNumber(key).stream())
                    .anyMatch(from -> from >= to))
        .isPresent()) {
      throw line.refusal("reference_to", "the range of references must end above its start.");
    }
    ToDoubleFunction<String> high =
        key -> line.optionalNumber(key).orElse(Double.POSITIVE_INFINITY);
    ToDoubleFunction<String> low = key -> line.optionalNumber(key).orElse(Double.NEGATIVE_INFINITY);
    return new Criterion(
        line.required("says"),
        figure,
        within(
            low.applyAsDouble("at_least"),
            Math.min(high.applyAsDouble("at_most"), Math.nextDown(high.applyAsDouble("below")))),
        new Range(
            Math.max(
                low.applyAsDouble("reference_from"),
                Math.nextUp(low.applyAsDouble("reference_above"))),
            high.applyAsDouble("reference_to")),
        (figure.name().startsWith("GROUP")
                ? Optional.of(line.required("groups"))
                : Optional.<String>empty())
            .map(Grouping::parse),
        line.find(CO_OXIMETRY).orElse(false));
  }

  Assessment.Line judge(Measured measured) {
    return new Assessment.Line(
        says,
        Double.isNaN(measured.value())
            ? Assessment.Verdict.NOT_ASSESSABLE
            : passes.test(measured.value()) ? Assessment.Verdict.MET : Assessment.Verdict.NOT_MET,
        measured.words());
  }

  private static DoublePredicate within(double low, double high) {
    return value -> value >= low && value <= high;
  }
}
