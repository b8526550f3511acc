package concord.spo2.internal;

import static java.util.stream.Collectors.joining;

import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Light whose pulse and ratio are known from its formula. It shares nothing with the simulator. */
final class KnownLight {
  private static final double DEPTH = 0.02;

  private KnownLight() {}

  /** A sharp crest and a dicrotic wave, for a phase in beats. */
  static double beat(double beats) {
    double phase = beats - Math.floor(beats);
    return IntStream.rangeClosed(-1, 1)
        .mapToDouble(
            shift -> bump(phase + shift, 0.25, 0.1) + 0.45 * bump(phase + shift, 0.58, 0.13))
        .sum();
  }

  /** Each beat keeps its shape, so the intervals between upstrokes are those between onsets. */
  static DoubleUnaryOperator beatsOfOneShape(double[] onsets, double lengthSeconds) {
    return seconds ->
        Math.min(
            1,
            (seconds
                    - DoubleStream.of(onsets).filter(onset -> onset <= seconds).max().orElseThrow())
                / lengthSeconds);
  }

  /** Red and infrared counts at a time, with breathing and noise. */
  static DoubleFunction<double[]> finger(DoubleUnaryOperator beatsAt, double ratio) {
    Random noise = new Random(1);
    return seconds -> {
      double blood = DEPTH * beat(beatsAt.applyAsDouble(seconds));
      double breath = 1 + 0.003 * Math.sin(2 * Math.PI * 0.2 * seconds);
      return new double[] {
        80_000 * breath * Math.exp(-ratio * blood) + 5 * noise.nextGaussian(),
        150_000 * breath * Math.exp(-blood) + 5 * noise.nextGaussian()
      };
    };
  }

  static DoubleFunction<double[]> finger(double perMinute, double ratio) {
    return finger(seconds -> seconds * perMinute / 60, ratio);
  }

  static String lines(String columns, double rateHz, int seconds, DoubleFunction<double[]> cells) {
    return IntStream.range(0, (int) (rateHz * seconds))
        .mapToObj(
            at ->
                at * 1000 / rateHz
                    + DoubleStream.of(cells.apply(at / rateHz))
                        .mapToObj(cell -> "," + Math.round(cell))
                        .collect(joining()))
        .collect(joining("\n", "time_ms," + columns + "\n", "\n"));
  }

  private static double bump(double phase, double centre, double width) {
    return Math.exp(-Math.pow((phase - centre) / width, 2) / 2);
  }
}
