package concord.agreement;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class AgreementTest {

  @Test
  void onePairGivesReasonsInPlaceOfNumbers() {
    Agreement agreement = Agreement.of(Pairs.of(new double[] {97}, new double[] {95}));

    assertThat(agreement.headline()).isEmpty();
    assertThat(agreement.accuracy()).contains(new Accuracy(2, 2, null));
    assertThat(agreement.warnings())
        .anyMatch(warning -> warning.matches("bland_altman, .*: needs at least two pairs"));
  }

  @Test
  void oneSubjectHasNoRepeatedMeasures() {
    Agreement agreement = Agreement.of(Pairs.builder().add("a", 1, 0).add("a", 3, 0).build());

    assertThat(agreement.repeatedMeasures()).isEmpty();
    assertThat(agreement.warnings())
        .contains("repeated_ba2007, repeated_arms, repeated_zou2013: needs at least two subjects");
  }

  @Test
  void aNegativeVarianceBetweenSubjectsCountsAsNone() {
    // Both subjects' means are 0, so MSB = 0, MSW = 4 / 2 and the raw estimate is (0 - 2) / 2.
    RepeatedMeasures limits =
        RepeatedMeasures.of(
            Pairs.builder().add("a", 1, 0).add("a", -1, 0).add("b", 1, 0).add("b", -1, 0).build());

    assertThat(limits.varBetweenRaw()).isEqualTo(-1);
    assertThat(limits.varBetween()).isZero();
    assertThat(limits.sd()).isEqualTo(Math.sqrt(2));
  }

  @Property(tries = 50, seed = "1")
  void armsSquaredIsBiasSquaredPlusVariance(
      @ForAll @IntRange(min = 2, max = 40) int n, @ForAll long seed) {

    Random random = new Random(seed);
    Pairs pairs =
        Pairs.of(random.doubles(n, 70, 100).toArray(), random.doubles(n, 70, 100).toArray());
    BlandAltman limits = BlandAltman.of(pairs);

    assertThat(Math.pow(Accuracy.of(pairs).arms(), 2))
        .isCloseTo(
            Math.pow(limits.bias(), 2) + Math.pow(limits.sd(), 2) * (n - 1) / n, within(1e-9));
  }
}
