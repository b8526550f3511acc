package concord.benchmarks.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import concord.common.internal.math.Medians;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;

/**
 * From a list of files to a report, against a pandas script that pairs the same files. Each subject
 * has two tables of an hour at 1 Hz, with a saturation and a pulse.
 */
final class ListOfFiles implements Benchmark {
  private static final int FEW = 20;
  private static final int MANY = 200;
  private static final int RUNS = 5;
  private static final double MAX_FACTOR = 8;
  private static final String HEAP = "-Xmx512m";
  private static final String DEVICES =
      """
      timezone = "UTC"
      [devices.proto]
      driver = "table"
      [devices.monitor]
      driver = "table"
      """;

  private record Result(double seconds, String figures) {}

  @Override
  public String name() {
    return "manifest";
  }

  @Override
  public List<Figure> run(Bench bench) throws Exception {
    Path few = writeFiles(bench.scratch(), FEW);
    // In turns, so that a busy spell of the machine falls on both.
    double[] theirRuns = new double[RUNS];
    double[] ourRuns = new double[RUNS];
    boolean agree = true;
    for (int run = 0; run < RUNS; run++) {
      Bench.Finished script = bench.script("merge_asof.py", few);
      Result ours = importAndCompare(bench, few);
      theirRuns[run] = script.seconds();
      ourRuns[run] = ours.seconds();
      agree &= ours.figures().equals(Files.readString(script.output()).strip());
    }
    double pandas = Medians.of(Arrays.stream(theirRuns));
    double ours = Medians.of(Arrays.stream(ourRuns));
    double many = importAndCompare(bench, writeFiles(bench.scratch(), MANY)).seconds();
    return List.of(
        new Figure(
            "20 subjects",
            "%.1f s, or %.1f times pandas, with %s n, bias and ARMS"
                .formatted(ours, ours / pandas, agree ? "the same" : "ANOTHER"),
            "pandas took %.2f s; target %.0f times".formatted(pandas, MAX_FACTOR),
            agree && ours <= MAX_FACTOR * pandas),
        new Figure(
            "200 subjects in a heap of 512 MB",
            "%.1f s, or %.1f times 20 subjects".formatted(many, many / ours),
            "target 10 times",
            many <= ours * MANY / FEW));
  }

  private static Result importAndCompare(Bench bench, Path manifest)
      throws IOException, InterruptedException {
    Path study = Files.createTempDirectory(bench.scratch(), "study");
    Files.writeString(study.resolve("study.toml"), DEVICES);
    Bench.Finished imported =
        bench.concord(HEAP, "import", "--manifest", manifest, "--study", study);
    Bench.Finished compared =
        bench.concord(
            HEAP,
            "compare",
            "--test",
            "proto.spo2",
            "--reference",
            "monitor.spo2",
            "--json",
            "--report",
            study.resolve("report.html"),
            "--study",
            study);
    JsonNode result = new ObjectMapper().readTree(compared.output().toFile());
    return new Result(
        imported.seconds() + compared.seconds(),
        String.format(
            Locale.ROOT,
            "%d %.6f %.6f",
            result.get("n").asInt(),
            result.at("/bland_altman/bias").asDouble(),
            result.at("/accuracy/arms").asDouble()));
  }

  /** Gives the list of them. */
  private static Path writeFiles(Path folder, int subjects) throws IOException {
    StringBuilder list = new StringBuilder("subject,device,file,waiver\n");
    for (int subject = 1; subject <= subjects; subject++) {
      Random noise = new Random(subject);
      LocalDateTime start = LocalDateTime.of(2025, 1, 1, 9, 0).plusDays(subject);
      StringBuilder proto = new StringBuilder("time,spo2,pulse\n");
      StringBuilder monitor = new StringBuilder("time,spo2,pulse\n");
      for (int second = 0; second < 3600; second++) {
        String time = DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(start.plusSeconds(second));
        double truth = 86 + 10 * Math.cos(second / 600.0) + Math.sin(second / (20.0 + subject % 7));
        proto.append(
            String.format(
                Locale.ROOT,
                "%s,%.1f,%d%n",
                time,
                Math.min(100, truth + 0.5 + noise.nextGaussian()),
                68 + noise.nextInt(5)));
        monitor.append(
            String.format(
                Locale.ROOT, "%s,%d,%d%n", time, Math.round(truth), 68 + noise.nextInt(5)));
      }
      Files.writeString(folder.resolve("proto" + subject + ".csv"), proto);
      Files.writeString(folder.resolve("monitor" + subject + ".csv"), monitor);
      list.append(
          "S%1$d,proto,proto%1$d.csv,simulated%nS%1$d,monitor,monitor%1$d.csv,simulated%n"
              .formatted(subject));
    }
    return Files.writeString(folder.resolve("list" + subjects + ".csv"), list);
  }
}
