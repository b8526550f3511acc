package concord.app.internal.cli;

import concord.core.internal.align.CompareRequest;
import concord.core.internal.config.StudyConfig;
import concord.core.internal.config.TomlSection;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/** What the demo does. It comes from the installation, so that the platform names no plugin. */
record DemoPlan(
    String studyToml, int subjects, Duration length, List<Report> reports, String export) {

  record Report(String file, CompareRequest request) {}

  static DemoPlan read(Path folder) throws IOException {
    TomlSection plan = TomlSection.read(folder.resolve("plan.toml"));
    TomlSection reports = plan.section("reports").orElseThrow();
    return new DemoPlan(
        Files.readString(folder.resolve(StudyConfig.FILE_NAME)),
        Integer.parseInt(plan.text("subjects").orElseThrow()),
        Converters.duration(plan.text("duration").orElseThrow()),
        reports.keys().stream()
            .map(file -> report(file, reports.section(file).orElseThrow()))
            .toList(),
        plan.text("export").orElseThrow());
  }

  private static Report report(String file, TomlSection section) {
    return new Report(
        file,
        CompareRequest.of(
            section.text("test").orElseThrow(), section.text("reference").orElseThrow()));
  }
}
