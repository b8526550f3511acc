package concord.benchmarks.internal;

import concord.common.internal.math.Medians;
import concord.report.internal.document.Figure;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/**
 * A day of red and infrared at 100 Hz by Kim's method and by the robust one, against SciPy. All are
 * whole processes that read the same file.
 */
final class DayOfLight implements Benchmark {
  private static final double MIN_FACTOR = 2;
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
    double[] scipy = new double[RUNS];
    List<Bench.Finished> kim = new ArrayList<>();
    List<Bench.Finished> robust = new ArrayList<>();
    for (int run = 0; run < RUNS; run++) {
      scipy[run] = bench.baseline("scipy_spo2.py", file, "red", "ir", 100).seconds();
      kim.add(bench.concord("-Xmx256m", "decode", "--driver", "spo2", "--set", "method=kim", file));
      robust.add(bench.concord("-Xmx256m", "decode", "--driver", "spo2", file));
    }
    double baseline = Medians.of(Arrays.stream(scipy));
    return List.of(figure("kim", kim, baseline, MIN_FACTOR), figure("robust", robust, baseline, 0));
  }

  /** A {@code factor} of 0 sets no target of speed. */
  private static Figure figure(
      String method, List<Bench.Finished> runs, double scipy, double factor) throws IOException {
    double seconds = Medians.of(runs.stream().mapToDouble(Bench.Finished::seconds));
    long values = goodSaturations(runs.get(0).output());
    return new Figure(
        "24 hours by " + method + " in a heap of 256 MB",
        "%.1f s for %,d good values, %.1f times as fast"
            .formatted(seconds, values, scipy / seconds),
        "SciPy took %.1f s%s"
            .formatted(scipy, factor == 0 ? "" : "; target %.0f times".formatted(factor)),
        scipy >= factor * seconds && values > 86_000);
  }

  private static long goodSaturations(Path csv) throws IOException {
    try (Stream<String> rows = Files.lines(csv)) {
      return rows.filter(row -> row.contains(",spo2,") && row.contains(",good,")).count();
    }
  }
}
