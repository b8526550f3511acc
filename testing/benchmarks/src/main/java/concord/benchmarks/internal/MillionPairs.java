package concord.benchmarks.internal;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;

/**
 * {@code agree} as a whole process, with every statistic, on values with hardly any ties and on
 * whole numbers.
 */
final class MillionPairs implements Benchmark {
  private static final double MAX_SECONDS = 15;
  private static final double MAX_GROWTH = 15;

  @Override
  public String name() {
    return "agree";
  }

  @Override
  public List<Figure> run(Bench bench) throws Exception {
    List<Figure> figures = new ArrayList<>();
    for (int decimals : new int[] {6, 0}) {
      double tenth = seconds(bench, 100_000, decimals);
      double whole = seconds(bench, 1_000_000, decimals);
      figures.add(
          new Figure(
              "a million pairs with " + decimals + " decimals, in a heap of 1 GB",
              "%.1f s, or %.1f times 100,000 pairs".formatted(whole, whole / tenth),
              "those took %.1f s; targets %.0f s and %.0f times"
                  .formatted(tenth, MAX_SECONDS, MAX_GROWTH),
              whole < MAX_SECONDS && whole <= MAX_GROWTH * tenth));
    }
    return figures;
  }

  private static double seconds(Bench bench, int pairs, int decimals)
      throws IOException, InterruptedException {
    Path file = bench.scratch().resolve("pairs.csv");
    Random random = new Random(1);
    DoubleFunction<String> written =
        value ->
            BigDecimal.valueOf(Math.round(value * Math.pow(10, decimals)), decimals)
                .toPlainString();
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write("subject,reference,test\n");
      for (int pair = 0; pair < pairs; pair++) {
        double truth = 70 + 30 * random.nextDouble();
        out.write(
            pair / (pairs / 200)
                + ","
                + written.apply(truth)
                + ","
                + written.apply(1.02 * truth - 1 + 2 * random.nextGaussian())
                + "\n");
      }
    }
    return bench
        .concord(
            "-Xmx1g",
            "agree",
            file,
            "--test",
            "test",
            "--reference",
            "reference",
            "--subject",
            "subject",
            "--json")
        .seconds();
  }
}
