package concord.client.internal.demo;

import concord.client.analysis.ComparisonRequest;
import concord.client.recording.ExclusionRequest;
import concord.client.recording.Moment;
import concord.common.internal.io.Disk;
import concord.common.internal.toml.TomlSection;
import concord.study.internal.config.StudyConfig;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/**
 * What the demo does. It comes from the installation, so that the platform names no plugin.
 *
 * @param files the folder of those with which the study begins
 * @param reports the exploratory ones
 */
public record DemoPlan(
    Path files,
    List<Sweep> sweeps,
    String protocol,
    List<Person> subjects,
    List<Report> reports,
    String export,
    Duration exportEvery) {
  /** A bench sweep, whose calibration goes to {@code name}.toml. */
  public record Sweep(String name, String driver, List<Double> levels) {}

  /** A simulated subject. No {@code devices} means all. */
  public record Person(
      String code,
      Map<String, String> attributes,
      List<String> devices,
      Optional<Deviation> deviation) {}

  /** A slip in the conduct of the study, and the values that it spoils. */
  public record Deviation(String note, ExclusionRequest exclusion) {}

  public record Report(String file, ComparisonRequest request) {}

  public static DemoPlan read(Path folder) throws IOException {
    TomlSection plan = TomlSection.read(folder.resolve("plan.toml"));
    TomlSection subjects = plan.requiredSection("subjects");
    return new DemoPlan(
        folder.resolve("study"),
        each(
            plan.requiredSection("sweeps"),
            (name, sweep) -> new Sweep(name, sweep.required("driver"), sweep.numbers("levels"))),
        plan.required("protocol"),
        each(
            subjects,
            (code, attributes) ->
                new Person(
                    code,
                    attributes.flatten(List.of()),
                    subjects.keys().indexOf(code) < plan.number("subjects_with_all_devices")
                        ? List.of()
                        : plan.texts("devices"),
                    plan.requiredSection("deviations").section(code).map(DemoPlan::deviation))),
        each(
            plan.requiredSection("reports"),
            (file, report) ->
                new Report(
                    file,
                    ComparisonRequest.of(report.required("test"), report.required("reference")))),
        plan.required("export"),
        plan.duration("export_every").orElseThrow());
  }

  public String studyToml() throws IOException {
    return Files.readString(files.resolve(StudyConfig.FILE_NAME));
  }

  /** Gives a study that has just been made from {@link #studyToml} the other files. */
  public void copyOtherFiles(Path study) throws IOException {
    try (Stream<Path> all = Files.walk(files)) {
      for (Path file :
          all.filter(Files::isRegularFile)
              .filter(one -> !one.endsWith(StudyConfig.FILE_NAME))
              .toList()) {
        Disk.publish(study.resolve(files.relativize(file)), Files.readString(file));
      }
    }
  }

  private static Deviation deviation(TomlSection table) {
    String note = table.required("note");
    return new Deviation(
        note,
        ExclusionRequest.because(note)
            .withDevice(table.required("device"))
            .withFrom(Moment.parse(table.required("from")).orElseThrow())
            .withTo(Moment.parse(table.required("to")).orElseThrow()));
  }

  private static <T> List<T> each(TomlSection tables, BiFunction<String, TomlSection, T> read) {
    return tables.keys().stream()
        .map(name -> read.apply(name, tables.requiredSection(name)))
        .toList();
  }
}
