package concord.benchmarks.internal;

import concord.common.internal.math.Medians;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/**
 * A day of red and infrared at 100 Hz by Kim's method, against SciPy. Both are whole processes that
 * read the same file.
 */
final class DayOfLight implements Benchmark {
  private static final double MIN_FACTOR = 3;
  private static final int RUNS = 5;

  @Override
  public String name() {
    return "day";
  }

  @Override
  public List<Figure> run(Bench bench) throws Exception {
    Path file = bench.scratch().resolve("day.csv");
    Random noise = new Random(1);
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write("time_ms,red,ir\n");
      for (long millis = 0; millis < Duration.ofDays(1).toMillis(); millis += 10) {
        double pulse = Math.sin(2 * Math.PI * 1.2 * millis / 1000);
        out.write(
            millis
                + ","
                + Math.round(80_000 + 500 * pulse + 5 * noise.nextGaussian())
                + ","
                + Math.round(150_000 + 1500 * pulse + 5 * noise.nextGaussian())
                + "\n");
      }
    }
    // In turns, so that a busy spell of the machine falls on both.
    double[] theirRuns = new double[RUNS];
    double[] ourRuns = new double[RUNS];
    long values = Long.MAX_VALUE;
    for (int run = 0; run < RUNS; run++) {
      theirRuns[run] = bench.baseline("scipy_spo2.py", file, "red", "ir", 100).seconds();
      Bench.Finished decoded =
          bench.concord("-Xmx256m", "decode", "--driver", "spo2", "--set", "method=kim", file);
      ourRuns[run] = decoded.seconds();
      values = Math.min(values, goodSaturations(decoded.output()));
    }
    double scipy = Medians.of(Arrays.stream(theirRuns));
    double ours = Medians.of(Arrays.stream(ourRuns));
    return List.of(
        new Figure(
            "24 hours in a heap of 256 MB",
            "%.1f s for %,d good values, %.1f times as fast".formatted(ours, values, scipy / ours),
            "SciPy took %.1f s; target %.0f times".formatted(scipy, MIN_FACTOR),
            scipy >= MIN_FACTOR * ours && values > 86_000));
  }

  private static long goodSaturations(Path csv) throws IOException {
    try (Stream<String> rows = Files.lines(csv)) {
      return rows.filter(row -> row.contains(",spo2,") && row.contains(",good,")).count();
    }
  }
}
