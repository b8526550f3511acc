package concord.agreement;

import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import org.hipparchus.random.RandomDataGenerator;
import org.hipparchus.random.Well512a;

/** Finds the size of a planned study from seeded simulations of it. */
final class PowerSearch {
  private PowerSearch() {}

  /**
   * The fewest subjects with the wanted chance of success, or throws {@link
   * NotComputableException}.
   */
  static int fewest(IntToDoubleFunction power, double wanted, int min, int max) {
    int tooFew = min - 1;
    int enough = min;
    while (power.applyAsDouble(enough) < wanted) {
      NotComputableException.unless(
          enough < max, String.format(Locale.ROOT, "more than %,d subjects would be needed", max));
      tooFew = enough;
      enough = Math.min(max, 2 * enough);
    }
    return between(power, wanted, tooFew, enough);
  }

  static int between(IntToDoubleFunction power, double wanted, int tooFew, int enough) {
    if (enough - tooFew <= 1) {
      return enough;
    }
    int middle = (tooFew + enough) / 2;
    return power.applyAsDouble(middle) >= wanted
        ? between(power, wanted, tooFew, middle)
        : between(power, wanted, middle, enough);
  }

  /**
   * The share of studies that succeed. Each has a seed of its own, so a larger study begins with
   * the subjects of a smaller.
   */
  static double share(int studies, Predicate<RandomDataGenerator> succeeds) {
    return new SplittableRandom(1)
            .longs(studies).boxed().toList().parallelStream()
                .filter(seed -> succeeds.test(RandomDataGenerator.of(new Well512a(seed))))
                .count()
        / (double) studies;
  }
}
