package concord.spo2.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SpectrumTest {
  private static final int SIZE = 50;
  private static final double RATE_HZ = 10;

  /** Noise has many peaks of nearly one height, which is the hardest case for a coarse search. */
  @Test
  void findsThePeakThatTheDefinitionGivesWhenEveryRateIsTried() {
    Spectrum spectrum = new Spectrum(SIZE, RATE_HZ, 24, 238, 2);
    Random random = new Random(1);
    for (int trial = 0; trial < 500; trial++) {
      double[] noise = random.doubles(SIZE, -1, 1).toArray();
      int expected =
          IntStream.iterate(24, rate -> rate <= 238, rate -> rate + 2)
              .boxed()
              .max(Comparator.comparingDouble(rate -> amplitude(noise, rate)))
              .orElseThrow();

      assertThat(spectrum.peakBinPerMinute(noise)).isEqualTo(expected);
    }
  }

  private static double amplitude(double[] values, double perMinute) {
    double real = 0;
    double imaginary = 0;
    for (int at = 0; at < SIZE; at++) {
      double tapered = values[at] * Math.pow(Math.sin(Math.PI * at / (SIZE - 1)), 2);
      double angle = 2 * Math.PI * perMinute / 60 * at / RATE_HZ;
      real += tapered * Math.cos(angle);
      imaginary += tapered * Math.sin(angle);
    }
    return Math.hypot(real, imaginary);
  }
}
