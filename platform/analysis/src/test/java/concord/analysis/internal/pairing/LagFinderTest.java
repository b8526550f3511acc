package concord.analysis.internal.pairing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import concord.analysis.internal.series.Track;
import concord.analysis.internal.series.Tracks;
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

  @Test
  void aCycleThatIsLaterThanTheSearchIsNotTakenForItsOpposite() {
    DoubleUnaryOperator cycle = seconds -> 40 + 10 * Math.sin(2 * Math.PI * seconds / 360);
    Track late = Tracks.eachSecond(1800, seconds -> cycle.applyAsDouble(seconds - 150));
    Track references = Tracks.eachSecond(1800, cycle);

    assertThat(lag(late, references)).isInstanceOf(LagEstimate.CannotTell.class);
    assertThat(
            LagFinder.between(late, references, Duration.ofMinutes(2), false)
                .found()
                .orElseThrow()
                .seconds())
        .as("a raw signal may be opposed")
        .isCloseTo(150 - 180, within(0.5));
  }

  private static LagEstimate lag(Track tests, Track references) {
    return LagFinder.between(tests, references, Duration.ofMinutes(2), true);
  }
}
