package concord.signal.decay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DecayFitterTest {
  private static final DecayFitter FITTER = DecayFitter.every(2);

  @ParameterizedTest
  @ValueSource(doubles = {1.5, 6.6, 30, 200})
  void bothFitsRecoverAnExactCurve(double lifetimeUs) {
    double[] points = curve(5000, lifetimeUs, 300, () -> 0);

    for (Optional<Decay> fit :
        List.of(
            FITTER.closedForm(points),
            FITTER.levenbergMarquardt(points),
            FITTER.withOffset(300).closedForm(points),
            FITTER.withOffset(300).levenbergMarquardt(points))) {
      assertThat(fit.orElseThrow().lifetimeUs()).isCloseTo(lifetimeUs, withinPercentage(1e-6));
      assertThat(fit.orElseThrow().amplitude()).isCloseTo(5000, within(1e-4));
      assertThat(fit.orElseThrow().offset()).isCloseTo(300, within(1e-4));
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theStandardErrorIsTheScatterOfRepeatedFits(boolean fixedOffset) {
    Random noise = new Random(1);
    DecayFitter fitter = fixedOffset ? FITTER.withOffset(150) : FITTER;
    List<Decay> fits =
        Stream.generate(
                () ->
                    fitter
                        .levenbergMarquardt(curve(400, 20, 150, () -> 3 * noise.nextGaussian()))
                        .orElseThrow())
            .limit(3000)
            .toList();

    double scatter =
        Math.sqrt(
            fits.stream()
                .mapToDouble(fit -> Math.pow(fit.lifetimeUs() - 20, 2))
                .average()
                .orElseThrow());
    assertThat(fits.stream().mapToDouble(Decay::lifetimeErrorUs).average().orElseThrow())
        .isCloseTo(scatter, withinPercentage(5));
    assertThat(fits.stream().mapToDouble(Decay::residualSd).average().orElseThrow())
        .isCloseTo(3, withinPercentage(2));
  }

  @Test
  void whatDoesNotDecayHasNoFit() {
    for (double[] points :
        List.of(
            new double[60],
            curve(0, 20, 100, () -> 0),
            curve(5, -40, 0, () -> 0),
            new double[] {4, 2, 1})) {
      assertThat(FITTER.levenbergMarquardt(points)).isEmpty();
      assertThat(FITTER.closedForm(points)).isEmpty();
    }
  }

  private static double[] curve(
      double amplitude, double lifetimeUs, double offset, DoubleSupplier noise) {
    return IntStream.range(0, 60)
        .mapToDouble(
            at -> amplitude * Math.exp(-2 * at / lifetimeUs) + offset + noise.getAsDouble())
        .toArray();
  }
}
