package concord.client.internal.demo;

import concord.client.analysis.ComparisonRequest;
import concord.common.internal.toml.TomlSection;
import concord.study.internal.config.StudyConfig;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.BiFunction;

/** What the demo does. It comes from the installation, so that the platform names no plugin. */
public record DemoPlan(
    String studyToml,
    List<Sweep> sweeps,
    int subjects,
    Duration length,
    List<Report> reports,
    String export) {
  /** A bench sweep, whose calibration goes to {@code name}.toml. */
  public record Sweep(String name, String driver, List<Double> levels) {}

  public record Report(String file, ComparisonRequest request) {}

  public static DemoPlan read(Path folder) throws IOException {
    TomlSection plan = TomlSection.read(folder.resolve("plan.toml"));
    return new DemoPlan(
        Files.readString(folder.resolve(StudyConfig.FILE_NAME)),
        each(
            plan.requiredSection("sweeps"),
            (name, sweep) -> new Sweep(name, sweep.required("driver"), sweep.numbers("levels"))),
        (int) plan.number("subjects"),
        plan.duration("duration").orElseThrow(),
        each(
            plan.requiredSection("reports"),
            (file, report) ->
                new Report(
                    file,
                    ComparisonRequest.of(report.required("test"), report.required("reference")))),
        plan.required("export"));
  }

  private static <T> List<T> each(TomlSection tables, BiFunction<String, TomlSection, T> read) {
    return tables.keys().stream()
        .map(name -> read.apply(name, tables.requiredSection(name)))
        .toList();
  }
}
