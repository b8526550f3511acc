package concord.agreement;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;

class FurtherLimitsTest {
  @Test
  void ratiosAndPercentagesOfAProportionalError() {
    Pairs pairs = Pairs.of(new double[] {20, 100, 500}, new double[] {10, 100, 1000});

    // The logarithms are ln 2, 0 and -ln 2, and the percentages 200/3, 0 and -200/3.
    assertThat(ScaledLimits.ratio(pairs).bias()).isCloseTo(1, within(1e-12));
    assertThat(ScaledLimits.ratio(pairs).loaUpper()).isCloseTo(Math.pow(2, 1.959964), within(1e-5));
    assertThat(ScaledLimits.percent(pairs).loaLower()).isCloseTo(-1.959964 * 200 / 3, within(1e-4));
  }

  @Test
  void slopingLimitsHoldNineteenInTwentyAtBothEnds() {
    Random random = new Random(1);
    Pairs.Builder builder = Pairs.builder();
    random
        .doubles(20_000, 10, 100)
        .forEach(
            mean -> {
              double difference = 0.1 * mean + 0.05 * mean * random.nextGaussian();
              builder.add(mean + difference / 2, mean - difference / 2);
            });

    SlopingLimits limits = SlopingLimits.of(builder.build());

    assertThat(limits.loaUpper().at(20)).isCloseTo(2 + 1.96, within(0.1));
    assertThat(limits.loaLower().at(90)).isCloseTo(9 - 1.96 * 4.5, within(0.25));
  }

  @Test
  void trendConcordanceCountsChangesWithinASubjectAndOutsideTheZone() {
    Pairs pairs =
        Pairs.builder()
            .add("A", 10, 10)
            .add("B", 50, 50)
            .add("A", 13, 12)
            .add("A", 13.5, 11.5)
            .add("A", 10, 14)
            .add("B", 45, 49)
            .build();

    TrendConcordance found = TrendConcordance.of(TrendConcordance.changes(pairs), 2, true);

    assertThat(List.of(found.changes(), found.withinZone())).containsExactly(3, 1);
    // Wilson's interval for two in three.
    assertThat(new double[] {found.rate(), found.ci().low(), found.ci().high()})
        .containsExactly(new double[] {0.6667, 0.2077, 0.9385}, within(1e-4));
  }

  @Test
  void demingWithAnExactReferenceIsLeastSquares() {
    Pairs pairs = Pairs.of(new double[] {1, 3, 2, 5, 4}, new double[] {1, 2, 3, 4, 5});

    assertThat(Deming.of(pairs, 1e6).slope()).isCloseTo(0.8, within(1e-5));
  }

  @Property(seed = "1", tries = 200)
  void degenerateDataGivesReasonsAndNeverNaN(
      @ForAll @Size(min = 1, max = 7) List<@IntRange(max = 17) Integer> codes) {
    Pairs.Builder pairs = Pairs.builder();
    codes.forEach(code -> pairs.add("S" + code / 9, 0.1 * (code % 3), 0.1 * (code / 3 % 3)));

    Agreement found = Agreement.of(pairs.build());

    List<Optional<?>> sections =
        List.of(
            found.blandAltman(),
            found.exactLimits(),
            found.accuracy(),
            found.pearson(),
            found.concordance(),
            found.intraclass(),
            found.leastSquares(),
            found.deming(),
            found.passingBablok(),
            found.proportionalBias(),
            found.slopingLimits(),
            found.percentLimits(),
            found.ratioLimits());
    assertThat(List.of(sections, found.repeatedMeasures(), found.repeatedArms()).toString())
        .doesNotContain("NaN", "Infinity");
    if (sections.stream().anyMatch(Optional::isEmpty)) {
      assertThat(found.warnings()).isNotEmpty();
    }
  }
}
