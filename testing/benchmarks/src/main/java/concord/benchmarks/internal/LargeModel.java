package concord.benchmarks.internal;

import concord.common.internal.math.Medians;
import concord.report.internal.document.Figure;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;

/**
 * What a mixed model with a random slope adds to {@code agree}, on 150 subjects and 500,000 pairs.
 */
final class LargeModel implements Benchmark {
  private static final int SUBJECTS = 150;
  private static final int PAIRS = 500_000;
  private static final int RUNS = 5;
  private static final double MAX_ADDED_SECONDS = 3;

  @Override
  public String name() {
    return "model";
  }

  @Override
  public List<Figure> run(Bench bench) throws Exception {
    List<Object> plain =
        List.of(
            "agree",
            table(bench),
            "--test",
            "test",
            "--reference",
            "reference",
            "--subject",
            "subject",
            "--json");
    List<Object> modelled =
        Stream.concat(
                plain.stream(),
                Stream.of(
                    "--covariate",
                    "reference",
                    "--covariate",
                    "angle",
                    "--random-slope",
                    "reference"))
            .toList();
    double[] without = new double[RUNS];
    double[] with = new double[RUNS];
    for (int run = 0; run < RUNS; run++) {
      without[run] = bench.concord("-Xmx1g", plain.toArray()).seconds();
      Bench.Finished finished = bench.concord("-Xmx1g", modelled.toArray());
      if (!Files.readString(finished.output()).contains("\"converged\" : true")) {
        throw new IOException("The model has not converged");
      }
      with[run] = finished.seconds();
    }
    double plainSeconds = Medians.of(Arrays.stream(without));
    double added = Medians.of(Arrays.stream(with)) - plainSeconds;
    return List.of(
        new Figure(
            "a mixed model of 150 subjects and 500,000 pairs",
            "adds %.1f s".formatted(added),
            "%.1f s without it; target %.0f s".formatted(plainSeconds, MAX_ADDED_SECONDS),
            added < MAX_ADDED_SECONDS));
  }

  /** The angle is not named ita, which would bring models of its own into both runs. */
  private static Path table(Bench bench) throws IOException {
    Path file = bench.scratch().resolve("model.csv");
    Random random = new Random(1);
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write("subject,angle,reference,test\n");
      for (int subject = 0; subject < SUBJECTS; subject++) {
        int angle = random.nextInt(120) - 60;
        double bias = random.nextGaussian() - angle / 100.0;
        double slope = 0.05 * random.nextGaussian();
        for (int pair = subject; pair < PAIRS; pair += SUBJECTS) {
          double truth = 70 + 30 * random.nextDouble();
          out.write(
              String.format(
                  Locale.ROOT,
                  "%d,%d,%.1f,%.1f\n",
                  subject,
                  angle,
                  truth,
                  truth + bias + slope * (truth - 85) + 1.5 * random.nextGaussian()));
        }
      }
    }
    return file;
  }
}
