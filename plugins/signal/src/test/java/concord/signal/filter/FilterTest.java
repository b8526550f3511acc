package concord.signal.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FilterTest {
  private static final double RATE_HZ = 50;

  @ParameterizedTest
  @ValueSource(doubles = {0.1, 0.2, 0.25})
  void lowPassHasButterworthsGain(double hz) {
    double expected = 1 / Math.sqrt(1 + Math.pow(warped(hz) / warped(0.2), 20));

    assertThat(gain(Filter.lowPass(10, RATE_HZ, 0.2), hz)).isCloseTo(expected, within(1e-3));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.3, 0.5, 1.2, 3, 4})
  void bandPassHasButterworthsGain(double hz) {
    double detuning =
        (warped(hz) * warped(hz) - warped(0.5) * warped(3))
            / (warped(hz) * (warped(3) - warped(0.5)));

    assertThat(gain(Filter.bandPass(10, RATE_HZ, 0.5, 3), hz))
        .isCloseTo(1 / Math.sqrt(1 + Math.pow(detuning, 10)), within(1e-3));
  }

  @Test
  void aSteadyLevelCausesNoTransient() {
    assertThat(Filter.lowPass(10, RATE_HZ, 0.2).next(120_000)).isEqualTo(120_000);
    assertThat(
            Filter.bandPass(10, RATE_HZ, 0.5, 3).next(new double[] {Double.NaN, 120_000, 120_000}))
        .containsOnly(0);
  }

  @Test
  void ringingEndsInZero() {
    Filter filter = Filter.bandPass(10, RATE_HZ, 0.5, 3);
    filter.next(new double[] {0, 1});
    IntStream.range(0, 400).forEach(second -> filter.next(new double[50]));

    assertThat(filter.next(new double[50])).containsOnly(0);
  }

  @Test
  void aBlockGivesWhatItsValuesGiveOneByOne() {
    double[] inputs = new Random(1).doubles(100).toArray();
    Filter single = Filter.bandPass(10, RATE_HZ, 0.5, 3);

    assertThat(Filter.bandPass(10, RATE_HZ, 0.5, 3).next(inputs))
        .isEqualTo(DoubleStream.of(inputs).map(single::next).toArray());
  }

  @Test
  void aWindowKeepsTheLatestOfBlocksThatWrapAroundIt() {
    Window window = new Window(4);
    window.addAll(new double[] {1, 2, 3});
    assertThat(window.values()).containsExactly(1, 2, 3);
    window.addAll(new double[] {4, 5, 6});
    window.add(7);
    assertThat(window.values()).containsExactly(4, 5, 6, 7);
  }

  @Test
  void resamplingAveragesEachStepHoweverUnevenTheInput() {
    List<Double> grid = new ArrayList<>();
    Resampler resampler = new Resampler(10, 1, values -> grid.add(values[0]));
    DoubleStream.of(0, 0.01, 0.17, 0.17, 0.19, 0.35)
        .forEach(seconds -> resampler.next(5 + seconds, 100 * seconds));

    assertThat(grid.stream().mapToDouble(value -> value).toArray())
        .containsExactly(new double[] {5, 15, 25}, within(1e-9));
  }

  /** The frequency as the bilinear transform sees it. */
  private static double warped(double hz) {
    return Math.tan(Math.PI * hz / RATE_HZ);
  }

  private static double gain(Filter filter, double hz) {
    double[] output =
        IntStream.range(0, 20_000)
            .mapToDouble(at -> filter.next(Math.sin(2 * Math.PI * hz * at / RATE_HZ)))
            .toArray();
    return Math.sqrt(
        2 * Arrays.stream(output).skip(10_000).map(value -> value * value).average().orElseThrow());
  }
}
