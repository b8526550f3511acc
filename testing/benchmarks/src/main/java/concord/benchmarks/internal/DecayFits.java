package concord.benchmarks.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * Levenberg-Marquardt fits of real curves on one thread, against SciPy's. Neither side counts
 * reading.
 */
final class DecayFits implements Benchmark {
  private static final double TARGET = 20;

  @Override
  public String name() {
    return "decay";
  }

  @Override
  public List<Figure> run(Bench bench) throws Exception {
    Path curves = bench.data().resolve("decay/curves.csv");
    double ours =
        new Runner(
                new OptionsBuilder()
                    .include(DecayFitsJmh.class.getName())
                    .param("file", curves.toString())
                    .forks(2)
                    .threads(1)
                    .warmupIterations(3)
                    .measurementIterations(5)
                    .warmupTime(TimeValue.seconds(1))
                    .measurementTime(TimeValue.seconds(1))
                    .verbosity(VerboseMode.SILENT)
                    .shouldFailOnError(true)
                    .build())
            .runSingle()
            .getPrimaryResult()
            .getScore();
    double scipy = 0;
    for (int round = 0; round < 3; round++) {
      List<String> lines = Files.readAllLines(bench.baseline("scipy_decay.py", curves).output());
      scipy = Math.max(scipy, Double.parseDouble(lines.get(lines.size() - 1)));
    }
    return List.of(
        new Figure(
            "decay fits a second",
            "%,.0f, or %.0f times SciPy".formatted(ours, ours / scipy),
            "SciPy's best of three %,.0f; target %.0f times".formatted(scipy, TARGET),
            ours >= TARGET * scipy));
  }
}
