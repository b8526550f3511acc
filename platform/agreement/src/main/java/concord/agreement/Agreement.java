package concord.agreement;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;

/** Every statistic that a set of pairs supports, with the reason for each that it does not. */
public final class Agreement {
  private final Pairs pairs;
  private final boolean sameUnit;
  private final List<String> warnings = new ArrayList<>();
  private final Optional<BlandAltman> blandAltman;
  private final Optional<ExactLimits> exactLimits;
  private final Optional<Accuracy> accuracy;
  private final Optional<RepeatedMeasures> repeated;
  private final Optional<RepeatedArms> repeatedArms;
  private final Optional<EqualSubjects> equalSubjects;
  private final Optional<Pearson> pearson;
  private final Optional<Coefficient> concordance;
  private final Optional<Coefficient> intraclass;
  private final Optional<Regression> leastSquares;
  private final Optional<Deming> deming;
  private final Optional<PassingBablok> passingBablok;
  private final Optional<Regression> proportionalBias;
  private final Optional<MixedRegression> mixedRegression;
  private final Optional<MixedRegression> mixedProportionalBias;
  private final Optional<SlopingLimits> slopingLimits;
  private final Optional<ScaledLimits> percentLimits;
  private final Optional<ScaledLimits> ratioLimits;

  private Agreement(Pairs pairs, boolean sameUnit, double errorRatio) {
    this.pairs = pairs;
    this.sameUnit = sameUnit;
    Map<String, List<String>> failures = new LinkedHashMap<>();
    Sections any = new Sections(pairs, true, failures);
    Sections alike = new Sections(pairs, sameUnit, failures);
    blandAltman =
        alike.attempt(
            "bland_altman", pairs.isOneSeries() ? BlandAltman::ofSeries : BlandAltman::of);
    exactLimits = alike.attempt("loa_ci_exact", ExactLimits::of);
    accuracy = alike.attempt("accuracy", Accuracy::of);
    repeated =
        pairs.hasRepeats()
            ? alike.attempt("repeated_ba2007", RepeatedMeasures::of)
            : Optional.empty();
    repeatedArms =
        pairs.hasRepeats() ? alike.attempt("repeated_arms", RepeatedArms::of) : Optional.empty();
    equalSubjects =
        pairs.hasRepeats()
            ? alike.attempt("repeated_zou2013", EqualSubjects::of)
            : Optional.empty();
    pearson = any.attempt("pearson", Pearson::of);
    concordance = alike.attempt("ccc", Coefficient::concordance);
    intraclass = alike.attempt("icc_2_1", Coefficient::intraclass);
    leastSquares = any.attempt("ols", Regression::testOnReference);
    deming = alike.attempt("deming", all -> Deming.of(all, errorRatio));
    passingBablok = alike.attempt("passing_bablok", PassingBablok::of);
    proportionalBias = alike.attempt("proportional_bias_on_mean", Regression::differenceOnMean);
    boolean clustered = pairs.hasRepeats() && pairs.subjects().size() >= ModelData.MIN_SUBJECTS;
    mixedRegression =
        clustered
            ? any.attempt("mixed_regression", MixedRegression::testOnReference)
            : Optional.empty();
    mixedProportionalBias =
        clustered
            ? alike.attempt("mixed_proportional_bias", MixedRegression::differenceOnMean)
            : Optional.empty();
    slopingLimits = alike.attempt("sloping_limits", SlopingLimits::of);
    percentLimits = alike.attempt("percent_limits", ScaledLimits::percent);
    ratioLimits = alike.attempt("ratio_limits", ScaledLimits::ratio);
    failures.forEach(
        (reason, sections) -> warnings.add(String.join(", ", sections) + ": " + reason));
    explainIntervals();
  }

  /** For two methods in one unit that are taken to be equally precise. */
  public static Agreement of(Pairs pairs) {
    return of(pairs, 1);
  }

  /** With an error ratio for {@link Deming}. */
  public static Agreement of(Pairs pairs, double errorRatio) {
    return new Agreement(pairs, true, errorRatio);
  }

  /** Only what needs no common unit: correlation and least squares. */
  public static Agreement ofDifferentUnits(Pairs pairs) {
    return new Agreement(pairs, false, 1);
  }

  public Pairs pairs() {
    return pairs;
  }

  public boolean hasSameUnit() {
    return sameUnit;
  }

  /** The limits to report: those for repeated measures where the data have that shape. */
  public Optional<Limits> headline() {
    return repeated.<Limits>map(limits -> limits).or(() -> blandAltman);
  }

  /** Where all pairs are one subject's, its intervals are those of {@link BlandAltman#ofSeries}. */
  public Optional<BlandAltman> blandAltman() {
    return blandAltman;
  }

  public Optional<ExactLimits> exactLimits() {
    return exactLimits;
  }

  public Optional<Accuracy> accuracy() {
    return accuracy;
  }

  public Optional<RepeatedMeasures> repeatedMeasures() {
    return repeated;
  }

  public Optional<RepeatedArms> repeatedArms() {
    return repeatedArms;
  }

  public Optional<EqualSubjects> equalSubjects() {
    return equalSubjects;
  }

  public Optional<Pearson> pearson() {
    return pearson;
  }

  public Optional<Coefficient> concordance() {
    return concordance;
  }

  public Optional<Coefficient> intraclass() {
    return intraclass;
  }

  public Optional<Regression> leastSquares() {
    return leastSquares;
  }

  public Optional<Deming> deming() {
    return deming;
  }

  public Optional<PassingBablok> passingBablok() {
    return passingBablok;
  }

  public Optional<Regression> proportionalBias() {
    return proportionalBias;
  }

  /** Test on reference, where there are three subjects and repeated pairs. */
  public Optional<MixedRegression> mixedRegression() {
    return mixedRegression;
  }

  /** The difference on the pair's mean, likewise. */
  public Optional<MixedRegression> mixedProportionalBias() {
    return mixedProportionalBias;
  }

  public Optional<SlopingLimits> slopingLimits() {
    return slopingLimits;
  }

  public Optional<ScaledLimits> percentLimits() {
    return percentLimits;
  }

  public Optional<ScaledLimits> ratioLimits() {
    return ratioLimits;
  }

  /** What could not be computed or should not be trusted, each led by the names of its sections. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  private void explainIntervals() {
    warnIf(
        repeated,
        found -> pairs.isLopsided(),
        "repeated_ba2007, repeated_arms: a few subjects have most of the pairs, so these intervals are too narrow. Zou's limits, in which subjects weigh equally, are given too");
    warnIf(accuracy, found -> found.armsCi() == null, "accuracy.arms_ci: needs at least two pairs");
    warnIf(pearson, found -> found.ci() == null, "pearson.ci: needs at least four pairs");
    warnIf(
        concordance,
        found -> found.ci() == null,
        "ccc.ci: cannot be computed when the agreement is perfect or absent");
    warnIf(
        intraclass,
        found -> found.ci() == null,
        "icc_2_1.ci: cannot be computed when the agreement is perfect or absent");
    warnIf(
        passingBablok,
        found -> found.slopeCi() == null,
        "passing_bablok: there are too few different pairs to bound its slope");
    warnIf(
        passingBablok,
        found -> found.slopeCi() != null && found.slopeCi().low() == found.slopeCi().high(),
        "passing_bablok: many values are equal, so its interval has no width and should not be used");
  }

  private <T> void warnIf(Optional<T> section, Predicate<T> applies, String warning) {
    section.filter(applies).ifPresent(found -> warnings.add(warning));
  }

  /** Computes sections, and gathers those that fail under their reasons. */
  private record Sections(Pairs pairs, boolean allowed, Map<String, List<String>> failures) {
    <T> Optional<T> attempt(String section, Function<Pairs, T> statistic) {
      try {
        NotComputableException.unless(
            allowed, "not computed, because the two channels have different units");
        return Optional.of(statistic.apply(pairs));
      } catch (NotComputableException reason) {
        failures
            .computeIfAbsent(String.valueOf(reason.getMessage()), first -> new ArrayList<>())
            .add(section);
        return Optional.empty();
      }
    }
  }
}
