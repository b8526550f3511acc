package concord.cli.internal.recording;

import static concord.cli.internal.command.Options.ifGiven;
import static java.util.stream.Collectors.joining;

import concord.cli.internal.command.Action;
import concord.cli.internal.command.Environment;
import concord.cli.internal.command.TextTable;
import concord.cli.internal.command.UsageException;
import concord.cli.internal.help.Examples;
import concord.client.Study;
import concord.client.capture.ImportRequest;
import concord.client.capture.ListImportResult;
import concord.client.common.Formats;
import concord.client.recording.RecordedDevice;
import concord.client.recording.RecordingInfo;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "import",
    description = "Store files that were recorded elsewhere in the study.",
    footer = "Files that are given together become one recording.")
@Examples({
  "# Make a file as a Masimo monitor would, and import it.",
  "concord simulate --driver masimo --duration 2m --out rad8.txt",
  "concord import --subject SIM1 rad8=rad8.txt"
})
public final class ImportCommand implements Action {
  @Mixin private SubjectOptions who = new SubjectOptions();

  @Option(
      names = "--date",
      paramLabel = "YYYY-MM-DD",
      description = "The day of files that have only times of day.")
  private @Nullable LocalDate date;

  @Option(
      names = "--start",
      paramLabel = "DATE-TIME",
      description = "The start of files that have only elapsed time.")
  private @Nullable LocalDateTime start;

  @Parameters(
      arity = "0..*",
      paramLabel = "DEVICE=FILE",
      description = "A device of study.toml and its file. Several devices may read one file.")
  private List<String> assignments = new ArrayList<>();

  @Option(
      names = "--manifest",
      paramLabel = "FILE",
      description =
          "Import many recordings from a table with the columns subject, device and file. It may also have recording, date, start, and consent or waiver.")
  private @Nullable Path manifest;

  @Override
  public void run(Environment environment) throws IOException {
    if (manifest == null
        ? assignments.isEmpty()
        : who.isGiven() || date != null || start != null || !assignments.isEmpty()) {
      throw new UsageException("Give either a subject and DEVICE=FILE, or --manifest FILE alone.");
    } else if (manifest == null) {
      importFiles(environment);
    } else {
      importList(manifest, environment);
    }
  }

  private static void importList(Path list, Environment environment) throws IOException {
    Study study = environment.study();
    ListImportResult result = study.importList(list);
    TextTable table = new TextTable("lll");
    result
        .recordings()
        .forEach(
            recording ->
                table.row(
                    recording.subject(),
                    recording.id(),
                    recording.devices().stream().map(RecordedDevice::name).collect(joining(", "))));
    environment.println(
        "Imported %s%s.%s"
            .formatted(
                Formats.count(result.recordings().size(), "recording"),
                result.enrolled().isEmpty()
                    ? ""
                    : " and enrolled " + Formats.count(result.enrolled().size(), "subject"),
                result.filesAlreadyImported() == 0
                    ? ""
                    : " The study already had "
                        + Formats.count(result.filesAlreadyImported(), "file")
                        + "."));
    table.print(environment);
    study.updateIndex();
  }

  private void importFiles(Environment environment) throws IOException {
    ImportRequest request = request();
    Study study = environment.study();
    RecordingInfo recording = study.importFiles(request);
    environment.println("Imported " + request.subject() + " as " + recording.id() + ".");
    RecordingTable.of(recording).print(environment);
    study.updateIndex();
  }

  private ImportRequest request() {
    ImportRequest request = ifGiven(ImportRequest.of(who.code()), date, ImportRequest::withDate);
    for (String assignment : assignments) {
      String[] parts = assignment.split("=", 2);
      if (parts.length < 2 || parts[0].isEmpty() || parts[1].isEmpty()) {
        throw new UsageException(
            "'" + assignment + "' does not say which device a file is from. Write DEVICE=FILE.");
      }
      // No shell expands a ~ that follows the equals sign.
      request = request.withFile(parts[0], Formats.parsePath(parts[1]));
    }
    return ifGiven(request, start, ImportRequest::withStart);
  }
}
