package concord.benchmarks.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Runs the benchmarks that are named, or all. The exit status is 1 if a target is missed. */
public final class Benchmarks {
  private static final List<Benchmark> ALL =
      List.of(
          new DecayFits(),
          new MillionPairs(),
          new LargeModel(),
          new StartUp(),
          new DayOfLight(),
          new LargeStudy(),
          new ListOfFiles(),
          new MillionObservations(),
          new ConsoleSpeed(),
          new ManyPorts());

  private Benchmarks() {}

  public static void main(String[] names) throws Exception {
    List<String> known = ALL.stream().map(Benchmark::name).toList();
    if (!known.containsAll(List.of(names))) {
      throw new IllegalArgumentException("The benchmarks are " + known);
    }
    boolean allMet = true;
    for (Benchmark benchmark : ALL) {
      if (names.length == 0 || List.of(names).contains(benchmark.name())) {
        System.out.println("== " + benchmark.name());
        for (Benchmark.Figure figure : inScratchFolder(benchmark)) {
          System.out.printf(
              "%-6s %s: %s (%s)%n",
              figure.met() ? "met" : "MISSED", figure.what(), figure.measured(), figure.against());
          allMet &= figure.met();
        }
      }
    }
    System.exit(allMet ? 0 : 1);
  }

  private static List<Benchmark.Figure> inScratchFolder(Benchmark benchmark) throws Exception {
    Path scratch = Files.createTempDirectory("concord-benchmark-");
    try {
      Bench bench =
          new Bench(
              Path.of(System.getProperty("concord.data")).normalize(),
              Path.of(System.getProperty("concord.home")).normalize(),
              scratch);
      // The first command after a build fills the cache of classes, which no figure should include.
      bench.concord("", "--version");
      return benchmark.run(bench);
    } finally {
      try (Stream<Path> all = Files.walk(scratch)) {
        for (Path path : all.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(path);
        }
      }
    }
  }
}
