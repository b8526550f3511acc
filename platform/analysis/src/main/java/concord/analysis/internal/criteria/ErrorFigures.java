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
import concord.analysis.internal.statistics.RangeAccuracy;
import concord.analysis.internal.statistics.Subgroups;
import concord.api.Range;
import concord.common.internal.text.Format;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The figures of a device's error, each with any reason why it cannot show that a line is met. */
record ErrorFigures(Evidence evidence, Criterion line) {
  /**
   * Concord's own choice: how near the ends of a range the references must come, and the least
   * share of each third of it.
   */
  private static final double FIFTH = 0.2;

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
        .map(largest -> Measured.of(Math.abs(largest.estimate()), inWords(largest)))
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
            bound(worst), "upper bound %s: %s".formatted(withUnit(bound(worst)), inWords(worst))),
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
                    withInterval(found.orElseThrow().estimate(), interval))),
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
    List<Pairs> all = groups.stream().map(Evidence::pairs).toList();
    Measured worded =
        evidence.pairs().namesSubjects()
            ? bound
            : bound.worded(words -> words + ", if each row is another subject");
    if (all.stream()
        .anyMatch(pairs -> pairs.subjects().size() < Accuracy.MIN_SUBJECTS_FOR_A_BOUND)) {
      return worded.doubted(
          Optional.of(
              "a bound needs "
                  + Accuracy.MIN_SUBJECTS_FOR_A_BOUND
                  + " subjects"
                  + (all.size() > 1 ? " in each group" : "")));
    }
    return worded.doubted(
        all.stream()
            .filter(Pairs::isLopsided)
            .findAny()
            .map(pairs -> "a few subjects have most of the pairs, which makes the bound too low"));
  }

  /** An accuracy over a range is not shown by pairs from a part of it. */
  private Optional<String> uncoveredRange() {
    Range wanted = line.references();
    if (Double.isInfinite(wanted.width())) {
      return Optional.empty();
    }
    Range seen = evidence.referenceRange();
    if (Math.max(seen.low() - wanted.low(), wanted.high() - seen.high()) > FIFTH * wanted.width()) {
      return Optional.of(
          "the references run only from %s to %s"
              .formatted(Format.digits(seen.low(), 3), Format.digits(seen.high(), 3)));
    }
    Pairs all = evidence.pairs();
    for (Range third :
        RangeAccuracy.between(
            List.of(
                wanted.low(),
                wanted.low() + wanted.width() / 3,
                wanted.high() - wanted.width() / 3,
                wanted.high()))) {
      Pairs some = evidence.within(third).pairs();
      if (some.size() < FIFTH * all.size()
          || some.subjects().size() < FIFTH * all.subjects().size()) {
        return Optional.of(
            "the references from %s to %s are only %s, from %s; each third of the range needs a fifth of both"
                .formatted(
                    Format.digits(third.low(), 3),
                    Format.digits(third.high(), 3),
                    Format.count(some.size(), "pair"),
                    Format.count(some.subjects().size(), "subject")));
      }
    }
    return Optional.empty();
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
