package concord.benchmarks.internal;

import concord.common.internal.io.Disk;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/**
 * {@code compare} with its report, as a study of one-hour recordings with four simulated devices
 * grows.
 */
final class LargeStudy implements Benchmark {
  private static final int FEW = 15;
  private static final int MANY = 150;
  private static final double MAX_SECONDS = 10;

  @Override
  public String name() {
    return "study";
  }

  @Override
  public List<Figure> run(Bench bench) throws Exception {
    Path study =
        bench.study(
            "large",
            """
    [devices.a]
    driver = "nonin"
    format = 8
    [devices.b]
    driver = "masimo"
    [devices.c]
    driver = "nellcor"
    [devices.d]
    driver = "radiometer-tcm"
    """);
    grow(bench, study, 0, FEW);
    double few = compare(bench, study);
    grow(bench, study, FEW, MANY);
    double many = compare(bench, study);
    Disk.deleteTree(study.resolve("index.mv.db"));
    return List.of(
        new Figure(
            "150 subjects",
            "%.1f s, or %.1f times 15 subjects".formatted(many, many / few),
            "those took %.1f s, and 150 with the index to be rebuilt %.0f s; targets %.0f s and 10 times"
                .formatted(few, compare(bench, study), MAX_SECONDS),
            many < MAX_SECONDS && many <= few * MANY / FEW));
  }

  private static void grow(Bench bench, Path study, int from, int to) throws IOException {
    for (int subject = from; subject < to; subject++) {
      bench.prepare("enroll", "P" + subject, "--waiver", "simulated", "--study", study);
      bench.prepare(
          "record",
          "--subject",
          "P" + subject,
          "--simulate",
          "--speed",
          "max",
          "--duration",
          "1h",
          "--study",
          study);
    }
  }

  private static double compare(Bench bench, Path study) throws IOException, InterruptedException {
    return bench
        .concord(
            "",
            "compare",
            "--test",
            "a.spo2",
            "--reference",
            "b.spo2",
            "--report",
            bench.scratch().resolve("report.html"),
            "--study",
            study)
        .seconds();
  }
}
