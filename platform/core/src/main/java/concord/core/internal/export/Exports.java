package concord.core.internal.export;

import concord.api.export.DeviceData;
import concord.api.export.Exporter;
import concord.api.export.StudyData;
import concord.core.internal.plugin.Plugins;
import concord.core.internal.study.LedgerEvent;
import concord.core.internal.study.Run;
import concord.core.internal.study.Study;
import concord.core.internal.study.StudyState;
import concord.core.internal.support.Disk;
import concord.core.internal.support.Notices;
import concord.core.internal.support.Progress;
import concord.core.internal.support.Refusal;
import concord.core.internal.support.Sha256;
import concord.core.internal.support.Spelling;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Runs an exporter so that a failure leaves no half-written file in place of a whole one. */
public final class Exports {
  private static final Exporter CSV = new CsvExporter();

  private final Study study;
  private final Plugins plugins;
  private final Notices notices;

  /** What an export wrote. */
  public record Result(List<Path> files, long samples, boolean simulated) {}

  private record Snapshot(String id, String title, List<DeviceData> devices) implements StudyData {}

  public Exports(Study study, Plugins plugins, Notices notices) {
    this.study = study;
    this.plugins = plugins;
    this.notices = notices;
  }

  public Result export(String format, Path target) throws IOException {
    Exporter exporter = exporter(format);
    StudyState state = study.state();
    List<Run> runs = state.currentRuns();
    long samples = runs.stream().mapToLong(run -> run.summary().tally().samples()).sum();
    if (samples == 0) {
      throw new Refusal(
          "There is nothing to export: the study has no finished recording with values.");
    }
    runs.stream()
        .map(Run::manifest)
        .filter(manifest -> !manifest.dated())
        .distinct()
        .forEach(
            manifest ->
                notices.warn(
                    "The recording "
                        + manifest.id()
                        + " was imported without --start, so only the intervals between its times are true."));
    Progress progress = new Progress("Exporting", samples, notices);
    List<DeviceData> devices =
        runs.stream().<DeviceData>map(run -> new RunData(study, run, progress)).toList();
    Path draft = Files.createTempDirectory(Files.createDirectories(target), ".export-");
    try {
      write(exporter, new Snapshot(state.id(), study.config().title(), devices), draft);
      return new Result(
          publish(format, draft, target), samples, runs.stream().anyMatch(Run::simulated));
    } finally {
      Disk.deleteTree(draft);
    }
  }

  /**
   * Writes results, such as a report, that were made from the study. The ledger comes first here
   * too.
   */
  public static void publish(Study study, String kind, Map<Path, String> files) throws IOException {
    Map<String, String> hashes = new TreeMap<>();
    files.forEach((file, text) -> hashes.put(String.valueOf(file.getFileName()), Sha256.of(text)));
    study.append(
        state -> files.isEmpty() ? List.of() : List.of(new LedgerEvent.Exported(kind, hashes)));
    for (Map.Entry<Path, String> file : files.entrySet()) {
      Disk.publish(file.getKey(), file.getValue());
    }
  }

  /** The built-in format, then those of plugins. */
  public static List<Exporter> formats(Plugins plugins) {
    return Stream.concat(Stream.of(CSV), plugins.exporters().stream()).toList();
  }

  private Exporter exporter(String format) {
    List<Exporter> all = format.equals(CSV.id()) ? List.of(CSV) : formats(plugins);
    return all.stream()
        .filter(exporter -> exporter.id().equals(format))
        .findFirst()
        .orElseThrow(
            () ->
                new Refusal(
                    "There is no export format '%s'. %s"
                        .formatted(
                            format,
                            Spelling.advice(format, all.stream().map(Exporter::id).toList()))));
  }

  private static void write(Exporter exporter, StudyData data, Path draft) throws IOException {
    try {
      exporter.export(data, draft);
    } catch (Refusal | UncheckedIOException fromThePlatform) {
      throw fromThePlatform;
    } catch (RuntimeException | LinkageError fault) {
      throw new Refusal(
          "The exporter '%s' failed with %s. Nothing was exported.".formatted(exporter.id(), fault),
          fault);
    }
  }

  /** The ledger comes first: nothing may leave unrecorded. */
  private List<Path> publish(String format, Path draft, Path target) throws IOException {
    Map<String, String> hashes = new TreeMap<>();
    for (Path file : Disk.list(draft)) {
      hashes.put(String.valueOf(file.getFileName()), Sha256.of(file));
    }
    study.append(state -> List.of(new LedgerEvent.Exported(format, hashes)));
    List<Path> published = new ArrayList<>();
    for (String name : hashes.keySet()) {
      published.add(
          Files.move(draft.resolve(name), target.resolve(name), StandardCopyOption.ATOMIC_MOVE));
    }
    return published;
  }
}
