package concord.analysis.internal.timing;

import concord.api.Range;
import concord.common.internal.math.Medians;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The straight line under a cloud of delays.
 *
 * <p>Buffers only ever make a message late, so the truth lies along the least delays and not the
 * average ones. The line goes through the least delay of each slice of time, by medians, so a stall
 * or a garbled stamp does not bend it.
 */
record DelayLine(double intercept, double slope) {
  private static final int MAX_SLICES = 64;
  private static final int MIN_SLICES = 3;
  private static final int READINGS_A_SLICE = 5;
  private static final double MIN_SPAN_SECONDS = 10;
  private static final double MIN_GAIN_TO_SCATTER = 4;

  static DelayLine level(double[] delays) {
    return new DelayLine(Arrays.stream(delays).min().orElseThrow(), 0);
  }

  static DelayLine under(double[] seconds, double[] delays) {
    int last = seconds.length - 1;
    double onTheDevice = seconds[last] - seconds[0];
    double span = Math.max(onTheDevice, onTheDevice + delays[last] - delays[0]);
    int slices = Math.min(MAX_SLICES, seconds.length / READINGS_A_SLICE);
    if (slices >= MIN_SLICES && span >= MIN_SPAN_SECONDS) {
      return through(seconds, delays, slices);
    }
    // Readings that lie far apart meet no common delay, so each may be a slice of its own.
    int apart = (int) Math.min(seconds.length, span / MIN_SPAN_SECONDS);
    if (apart < MIN_SLICES) {
      return level(delays);
    }
    // With so few the line runs among the delays, not under them, and chance alone may tilt it.
    DelayLine line = through(seconds, delays, apart);
    Range scatter = Range.of(DoubleStream.of(line.residuals(seconds, delays)));
    return Math.abs(line.slope) * onTheDevice > MIN_GAIN_TO_SCATTER * scatter.width()
        ? new DelayLine(line.intercept + scatter.low(), line.slope)
        : level(delays);
  }

  /** Under drift the least delay of a slice is at its edge, so it looks again with the slope. */
  private static DelayLine through(double[] seconds, double[] delays, int slices) {
    return level(delays).refine(seconds, delays, slices).refine(seconds, delays, slices);
  }

  /** How far each delay lies above the line. */
  double[] residuals(double[] seconds, double[] delays) {
    return IntStream.range(0, seconds.length)
        .mapToDouble(at -> delays[at] - intercept - slope * seconds[at])
        .toArray();
  }

  private DelayLine refine(double[] seconds, double[] delays, int slices) {
    int[] least = new int[slices];
    for (int slice = 0; slice < slices; slice++) {
      least[slice] =
          IntStream.range(
                  (int) ((long) slice * seconds.length / slices),
                  (int) ((slice + 1L) * seconds.length / slices))
              .reduce(
                  (a, b) ->
                      delays[a] - slope * seconds[a] <= delays[b] - slope * seconds[b] ? a : b)
              .orElseThrow();
    }
    double refined =
        median(
            IntStream.of(least)
                .boxed()
                .flatMapToDouble(
                    a ->
                        IntStream.of(least)
                            .filter(b -> seconds[b] > seconds[a])
                            .mapToDouble(
                                b -> (delays[b] - delays[a]) / (seconds[b] - seconds[a]))));
    return new DelayLine(
        median(IntStream.of(least).mapToDouble(at -> delays[at] - refined * seconds[at])), refined);
  }

  private static double median(DoubleStream values) {
    double median = Medians.of(values);
    return Double.isNaN(median) ? 0 : median;
  }
}
