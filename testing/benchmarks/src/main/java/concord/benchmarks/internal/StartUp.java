package concord.benchmarks.internal;

import static java.util.stream.Collectors.joining;

import concord.common.internal.math.Medians;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Small commands as whole processes, beside a Java that does nothing. */
final class StartUp implements Benchmark {
  private static final int RUNS = 7;

  /** What "about a second" is taken to allow. */
  private static final double MAX_SECONDS = 1.25;

  @Override
  public String name() {
    return "start";
  }

  @Override
  public List<Figure> run(Bench bench) throws Exception {
    Path table =
        Files.writeString(
            bench.scratch().resolve("small.csv"),
            IntStream.range(0, 50)
                .mapToObj(row -> (70 + row % 30 + row % 3) + "," + (70 + row % 30))
                .collect(joining("\n", "a,b\n", "\n")));
    String against =
        "--version takes %.2f s; target %.2f s".formatted(median(bench, "--version"), MAX_SECONDS);
    double plugins = median(bench, "plugins");
    double agree = median(bench, "agree", table, "--test", "a", "--reference", "b");
    return List.of(
        new Figure("plugins", "%.2f s".formatted(plugins), against, plugins <= MAX_SECONDS),
        new Figure("agree on 50 pairs", "%.2f s".formatted(agree), against, agree <= MAX_SECONDS));
  }

  private static double median(Bench bench, Object... arguments)
      throws IOException, InterruptedException {
    double[] seconds = new double[RUNS];
    for (int run = 0; run < RUNS; run++) {
      seconds[run] = bench.concord("", arguments).seconds();
    }
    return Medians.of(Arrays.stream(seconds));
  }
}
