package concord.spo2.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LogarithmsTest {
  @ParameterizedTest
  @ValueSource(doubles = {150_000, 1, 0, -150_000, Double.NaN})
  void agreesWithTheLibraryWhateverTheLevel(double level) {
    Logarithms logarithms = new Logarithms(level);
    for (double value = 0.5; value < 300_000; value *= 1.001) {
      assertThat(logarithms.of(value)).isCloseTo(StrictMath.log(value), within(4e-15));
    }
  }
}
