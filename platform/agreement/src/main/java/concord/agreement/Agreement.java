package concord.agreement;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** Every statistic that a set of pairs supports, with the reason for each that it does not. */
public final class Agreement {
  private final Pairs pairs;
  private final List<String> warnings = new ArrayList<>();
  private final Optional<BlandAltman> blandAltman;
  private final Optional<Accuracy> accuracy;
  private final Optional<RepeatedMeasures> repeated;
  private final Optional<RepeatedArms> repeatedArms;

  private Agreement(Pairs pairs) {
    this.pairs = pairs;
    blandAltman = attempt("bland_altman", () -> BlandAltman.of(pairs), warnings);
    accuracy = attempt("accuracy", () -> Accuracy.of(pairs), warnings);
    repeated =
        pairs.hasRepeats()
            ? attempt("repeated_ba2007", () -> RepeatedMeasures.of(pairs), warnings)
            : Optional.empty();
    repeatedArms =
        pairs.hasRepeats()
            ? attempt("repeated_arms", () -> RepeatedArms.of(pairs), warnings)
            : Optional.empty();
    if (pairs.subjects().size() == 1) {
      warnings.add("accuracy.arms_ci: needs at least two subjects");
      if (pairs.hasRepeats()) {
        warnings.add(
            "bland_altman: all pairs come from one subject, yet the intervals treat them as independent, so they are too narrow");
      }
    }
  }

  public static Agreement of(Pairs pairs) {
    return new Agreement(pairs);
  }

  public Pairs pairs() {
    return pairs;
  }

  /** The limits to report: those for repeated measures where the data have that shape. */
  public Optional<Limits> headline() {
    return repeated.<Limits>map(limits -> limits).or(() -> blandAltman);
  }

  public Optional<BlandAltman> blandAltman() {
    return blandAltman;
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

  /** What could not be computed or should not be trusted, each led by its section's name. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  private static <T> Optional<T> attempt(
      String section, Supplier<T> statistic, List<String> warnings) {
    try {
      return Optional.of(statistic.get());
    } catch (NotComputableException reason) {
      warnings.add(section + ": " + reason.getMessage());
      return Optional.empty();
    }
  }
}
