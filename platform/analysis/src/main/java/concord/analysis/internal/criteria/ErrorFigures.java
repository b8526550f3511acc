package concord.analysis.internal.criteria;

import static java.util.Objects.requireNonNull;

import concord.agreement.Accuracy;
import concord.agreement.Interval;
import concord.agreement.Limits;
import concord.agreement.OuterLimits;
import concord.agreement.Pairs;
import concord.agreement.Subset;
import concord.analysis.internal.statistics.Evidence;
import concord.analysis.internal.statistics.Grouping;
import concord.analysis.internal.statistics.Pigmentation;
import concord.analysis.internal.statistics.Subgroups;
import concord.api.Range;
import concord.common.internal.text.Format;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The figures of a device's error, each with any reason why it cannot show that a line is met.
 *
 * @param evidence the part of {@code all} that is in the line's range
 */
record ErrorFigures(Evidence evidence, Evidence all, Criterion line) {
  Measured arms() {
    double arms = Accuracy.of(evidence.pairs()).arms();
    return Measured.of(arms, "ARMS " + withUnit(arms)).doubted(uncoveredRange());
  }

  Measured boundOfArms() {
    double bound = Accuracy.upperBound(evidence.pairs());
    return asBound(
        Measured.of(
                bound,
                "upper bound %s, for an ARMS of %s"
                    .formatted(withUnit(bound), withUnit(Accuracy.of(evidence.pairs()).arms())))
            .doubted(uncoveredRange()),
        List.of(evidence));
  }

  Measured bias() {
    double bias = Subset.of(evidence.pairs()).bias();
    return Measured.of(Math.abs(bias), "bias " + withUnit(bias));
  }

  Measured limits() {
    Limits limits = Limits.of(evidence.pairs());
    return Measured.of(
        Math.max(-limits.loaLower(), limits.loaUpper()),
        "limits " + both(limits.loaLower(), limits.loaUpper()));
  }

  Measured boundsOfLimits() {
    OuterLimits usual = OuterLimits.of(Limits.of(evidence.pairs()));
    // The usual intervals are too narrow to show that a line is met, so a pass is checked again.
    OuterLimits judged =
        line.passes().test(usual.widest()) ? OuterLimits.of(evidence.pairs()) : usual;
    String words =
        "outer bounds "
            + both(usual.lower(), usual.upper())
            + (judged.equals(usual)
                ? ""
                : ", or "
                    + both(judged.lower(), judged.upper())
                    + " by the stricter intervals that are judged");
    return asBound(Measured.of(judged.widest(), words), List.of(evidence));
  }

  Measured groupDifference() {
    return differences().stream()
        .max(Comparator.comparingDouble(difference -> Math.abs(difference.estimate())))
        .map(
            largest ->
                Measured.of(Math.abs(largest.estimate()), inWords(largest))
                    .doubted(uncoveredInAGroup()))
        .orElse(Measured.unknown("a group has no pair in that range"));
  }

  Measured boundOfGroupDifference() {
    List<Subgroups.Difference> differences = differences();
    if (differences.isEmpty()
        || differences.stream().anyMatch(difference -> difference.ci() == null)) {
      return Measured.unknown("a group has fewer than two subjects in that range");
    }
    Subgroups.Difference worst =
        Collections.max(differences, Comparator.comparingDouble(ErrorFigures::bound));
    Collection<Evidence> groups = line.grouping().orElseThrow().split(evidence).values();
    return asBound(
        Measured.of(
                bound(worst),
                "upper bound %s: %s".formatted(withUnit(bound(worst)), inWords(worst)))
            .doubted(uncoveredInAGroup()),
        groups);
  }

  Measured boundOfItaDifference() {
    Optional<Pigmentation.Bias> found = Pigmentation.overIta(evidence);
    Interval interval = found.map(Pigmentation.Bias::ci).orElse(null);
    if (interval == null) {
      return Measured.unknown(
          found.isEmpty()
              ? "the mixed model has not converged"
              : "the spread of ITA rests on one subject");
    }
    return asBound(
        Measured.of(
                interval.furthest(),
                "upper bound %s: the change is %s"
                    .formatted(
                        withUnit(interval.furthest()),
                        withInterval(found.orElseThrow().estimate(), interval)))
            .doubted(Coverage.ofAngles(all, judgedRange())),
        List.of(evidence));
  }

  /** Empty unless every band has a pair. */
  private List<Subgroups.Difference> differences() {
    Grouping grouping = line.grouping().orElseThrow();
    Subgroups found = Subgroups.of(evidence, grouping);
    return found.groups().size() < grouping.bands().size() ? List.of() : found.differences();
  }

  /** A bound speaks for other subjects only if enough have had their say in each group. */
  private Measured asBound(Measured bound, Collection<Evidence> groups) {
    List<Pairs> each = groups.stream().map(Evidence::pairs).toList();
    Measured worded =
        evidence.pairs().namesSubjects()
            ? bound
            : bound.worded(words -> words + ", assuming that each row is a different subject");
    return worded
        .doubted(evidence.dependence())
        .doubted(
            each.stream()
                .filter(pairs -> pairs.subjects().size() < Accuracy.MIN_SUBJECTS_FOR_A_BOUND)
                .findAny()
                .map(
                    pairs ->
                        "a bound needs "
                            + Accuracy.MIN_SUBJECTS_FOR_A_BOUND
                            + " subjects"
                            + (each.size() > 1 ? " in each group" : "")))
        .doubted(
            each.stream()
                .filter(Pairs::isLopsided)
                .findAny()
                .map(
                    pairs ->
                        "a few subjects have most of the pairs, which makes the bound too low"));
  }

  private Optional<String> uncoveredRange() {
    return Coverage.ofRange(evidence, line.references());
  }

  /** The line's range. Where it has no end, it has that of the references. */
  private Range judgedRange() {
    Range wanted = line.references();
    Range seen = evidence.referenceRange();
    return new Range(
        Double.isFinite(wanted.low()) ? wanted.low() : seen.low(),
        Double.isFinite(wanted.high()) ? wanted.high() : seen.high());
  }

  private Optional<String> uncoveredInAGroup() {
    return Coverage.ofGroups(line.grouping().orElseThrow().split(all), judgedRange());
  }

  private static double bound(Subgroups.Difference difference) {
    return requireNonNull(difference.ci()).furthest();
  }

  /** The higher group comes first, so that the difference has no sign to think about. */
  private String inWords(Subgroups.Difference difference) {
    Interval ci = difference.ci();
    return difference.estimate() >= 0
        ? "%s minus %s is %s"
            .formatted(
                difference.first(), difference.second(), withInterval(difference.estimate(), ci))
        : "%s minus %s is %s"
            .formatted(
                difference.second(),
                difference.first(),
                withInterval(
                    -difference.estimate(),
                    ci == null ? null : new Interval(-ci.high(), -ci.low())));
  }

  private String withInterval(double estimate, @Nullable Interval interval) {
    return number(estimate)
        + (interval == null
            ? ""
            : " (%s to %s)".formatted(number(interval.low()), number(interval.high())));
  }

  private String both(double lower, double upper) {
    return number(lower) + " and " + withUnit(upper);
  }

  private String withUnit(double value) {
    return (number(value) + " " + Format.unit(evidence.reference().unit())).strip();
  }

  /**
   * One digit more than the tables have, so that a figure near its limit is seen to be on one side.
   */
  private static String number(double value) {
    return Format.digits(value, Math.abs(value) < 1 ? 3 : 4);
  }
}
