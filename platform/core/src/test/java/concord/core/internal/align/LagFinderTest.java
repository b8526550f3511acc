package concord.core.internal.align;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LagFinderTest {
  private final Random noise = new Random(1);

  @ParameterizedTest
  @CsvSource({"1,1,12.4", "5,1,-30", "0.3,2,45"})
  void findsTheLagOfADipWhicheverSideIsSlower(double testStep, double referenceStep, double lag) {
    DoubleUnaryOperator dip =
        seconds ->
            97 - 15 * Math.exp(-Math.pow((seconds - 400) / 60, 2)) + 0.3 * noise.nextGaussian();

    LagEstimate.Found found =
        lag(
                Tracks.every(testStep, 0.4, 900, 0, seconds -> dip.applyAsDouble(seconds - lag)),
                Tracks.every(referenceStep, 0, 900, 0, dip))
            .found()
            .orElseThrow();

    assertThat(found.seconds()).isCloseTo(lag, within(1.0));
    assertThat(found.ci().contains(lag)).isTrue();
  }

  @Test
  void whatHasNoFeatureCannotTell() {
    for (DoubleUnaryOperator signal :
        List.<DoubleUnaryOperator>of(
            seconds -> 97.1,
            seconds -> 97 + noise.nextGaussian(),
            seconds -> seconds / 50,
            seconds -> seconds / 50 + 0.3 * noise.nextGaussian())) {
      assertThat(lag(Tracks.eachSecond(900, signal), Tracks.eachSecond(900, signal)))
          .isInstanceOf(LagEstimate.CannotTell.class);
    }
  }

  private static LagEstimate lag(Track tests, Track references) {
    return LagFinder.between(tests, references, Duration.ofMinutes(2));
  }
}
