package concord.app.internal.cli;

import concord.analysis.internal.index.Index;
import concord.capture.internal.importing.ImportPlan;
import concord.capture.internal.importing.Importer;
import concord.common.internal.io.UserPaths;
import concord.study.internal.folder.StudyFolder;
import concord.study.internal.state.Recording;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "import",
    description = "Make one recording from files that were recorded together.")
final class ImportCommand implements Action {
  @Mixin private SubjectOptions who = new SubjectOptions();

  @Option(
      names = "--date",
      paramLabel = "YYYY-MM-DD",
      description = "The day, for files that have only a time of day.")
  private @Nullable LocalDate date;

  @Option(
      names = "--start",
      paramLabel = "DATE-TIME",
      description = "When the files began, for those that have only elapsed time.")
  private @Nullable LocalDateTime start;

  @Parameters(
      arity = "1..*",
      paramLabel = "DEVICE=FILE",
      description = "A device of study.toml and its file. Several devices may read one file.")
  private List<String> assignments;

  @Override
  public void run(Environment environment) throws IOException {
    String subject = who.code();
    ImportPlan request =
        new ImportPlan(subject, files(), Optional.ofNullable(date), Optional.ofNullable(start));
    StudyFolder study = environment.study();
    Recording recording =
        new Importer(study, environment.plugins(), environment.terminal()).importFiles(request);
    environment.println("Imported " + subject + " as " + recording.id() + ".");
    RecordingTable.of(recording).print(environment);
    Index.catchUp(study, environment.terminal());
  }

  private Map<String, Path> files() {
    Map<String, Path> files = new LinkedHashMap<>();
    for (String assignment : assignments) {
      String[] parts = assignment.split("=", 2);
      if (parts.length < 2 || parts[0].isEmpty() || parts[1].isEmpty()) {
        throw new WrongUsage(
            "'" + assignment + "' does not say which device a file is from. Write DEVICE=FILE.");
      }
      Path file = UserPaths.of(parts[1], Path.of(""));
      if (files.put(parts[0], file) != null) {
        throw new WrongUsage(
            "The device " + parts[0] + " is given two files. Import them as separate recordings.");
      }
    }
    return files;
  }
}
