package concord.cli.internal.analysis;

import static concord.cli.internal.command.Options.ifGiven;

import concord.cli.internal.command.UsageException;
import concord.cli.internal.help.HelpGroup;
import concord.cli.internal.terminal.Terminal;
import concord.client.Comparison;
import concord.client.analysis.ComparisonRequest;
import concord.client.analysis.FileComparisonRequest;
import concord.client.device.DeviceFile;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The two files that {@code compare} may take in place of a study, and how to read them. */
@HelpGroup("For two files")
final class FileOptions {

  @Parameters(
      arity = "0..2",
      paramLabel = "TEST_FILE REFERENCE_FILE",
      hideParamSyntax = true,
      description = "Two files to compare, with no study. Their formats and columns are detected.")
  private List<Path> files = new ArrayList<>();

  @Option(
      names = "--channel",
      paramLabel = "NAME",
      description = "The channel to compare, such as pulse, if the files share several.")
  private @Nullable String channel;

  @Option(
      names = "--keep",
      paramLabel = "DIR",
      description = "Keep the two files as a study in this new folder.")
  private @Nullable Path keep;

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Change a setting of both drivers, as in date_order=dmy. May be repeated.")
  private Map<String, String> settings = new LinkedHashMap<>();

  @Option(
      names = "--test-set",
      paramLabel = "KEY=VALUE",
      description = "Change a setting for the test file only. driver=ID chooses its driver.")
  private Map<String, String> testSettings = new LinkedHashMap<>();

  @Option(
      names = "--reference-set",
      paramLabel = "KEY=VALUE",
      description = "Change a setting for the reference file only.")
  private Map<String, String> referenceSettings = new LinkedHashMap<>();

  @Option(
      names = "--timezone",
      paramLabel = "ZONE",
      description = "The time zone of times that name none (default: this machine's).")
  private @Nullable ZoneId zone;

  @Option(
      names = "--date",
      paramLabel = "YYYY-MM-DD",
      description = "The day of a file that has only times of day (default: the other file's).")
  private @Nullable LocalDate date;

  @Option(
      names = "--start",
      paramLabel = "DATE-TIME",
      description = "The start of a file that has only elapsed time (default: the other file's).")
  private @Nullable LocalDateTime start;

  /** Whether files are given. Refuses half a pair, and options for files without any. */
  boolean areGiven() {
    boolean hasOptions =
        Stream.of(channel, keep, zone, date, start).anyMatch(Objects::nonNull)
            || Stream.of(settings, testSettings, referenceSettings)
                .anyMatch(given -> !given.isEmpty());
    if (files.size() != 2 && (hasOptions || !files.isEmpty())) {
      throw new UsageException(
          "Give two files, the test's and then the reference's. For two columns of one table, use 'concord agree'.");
    }
    return !files.isEmpty();
  }

  FileComparisonRequest request(ComparisonRequest comparison) {
    FileComparisonRequest request =
        FileComparisonRequest.of(
                file(files.get(0), testSettings), file(files.get(1), referenceSettings))
            .withSettings(settings)
            .withComparison(comparison);
    request = ifGiven(request, channel, FileComparisonRequest::withChannel);
    request = ifGiven(request, keep, FileComparisonRequest::withKeptStudy);
    request = ifGiven(request, zone, FileComparisonRequest::withZone);
    request = ifGiven(request, date, FileComparisonRequest::withDate);
    return ifGiven(request, start, FileComparisonRequest::withStart);
  }

  void announce(Comparison result, Terminal terminal) {
    result.assumptions().forEach(terminal::info);
    if (keep != null) {
      terminal.info("Kept the study in " + keep + ".");
    }
  }

  private static DeviceFile file(Path path, Map<String, String> given) {
    Map<String, String> settings = new LinkedHashMap<>(given);
    String driver = settings.remove("driver");
    return ifGiven(DeviceFile.of(path).withSettings(settings), driver, DeviceFile::withDriver);
  }
}
