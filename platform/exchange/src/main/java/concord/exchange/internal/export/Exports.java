package concord.exchange.internal.export;

import concord.api.export.Exporter;
import concord.api.export.StudyData;
import concord.common.internal.io.Disk;
import concord.common.internal.io.Sha256;
import concord.common.internal.io.StagingFolder;
import concord.common.internal.message.Notices;
import concord.common.internal.message.RefusedException;
import concord.common.internal.message.Spelling;
import concord.exchange.internal.view.ExportScope;
import concord.exchange.internal.view.Sampling;
import concord.exchange.internal.view.StudyView;
import concord.study.internal.event.LedgerEvent;
import concord.study.internal.event.Privilege;
import concord.study.internal.folder.StudyFolder;
import concord.study.internal.plugin.PluginRegistry;
import concord.study.internal.state.Run;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Runs an exporter so that a failure leaves no half-written file in place of a whole one. */
public final class Exports {
  private static final Exporter CSV = new CsvExporter();

  private final StudyFolder study;
  private final PluginRegistry plugins;
  private final Notices notices;

  /** What an export wrote. */
  public record Result(List<Path> files, long samples, boolean simulated) {}

  public Exports(StudyFolder study, PluginRegistry plugins, Notices notices) {
    this.study = study;
    this.plugins = plugins;
    this.notices = notices;
  }

  public Result export(String format, ExportScope scope, Path target) throws IOException {
    return export(exporter(format), scope, target, 1);
  }

  /** One row for each of the scope's intervals or phases, or else for each second. */
  public Result wide(String format, ExportScope scope, Path target) throws IOException {
    if (!format.equals(CSV.id()) || scope.waveforms()) {
      throw new RefusedException(
          "Only trend values in csv can be exported wide. For waveforms side by side, export edf.");
    }
    Sampling sampling =
        scope.sampling().equals(Sampling.EVERY_SAMPLE)
            ? Sampling.every(Duration.ofSeconds(1))
            : scope.sampling();
    return export(new WideCsv(sampling), scope.sampled(sampling), target, WideCsv.PASSES);
  }

  /** {@code attributes} are those of subjects that may stay. */
  public Result deidentified(String format, ExportScope scope, List<String> attributes, Path target)
      throws IOException {
    if (!format.equals(CSV.id()) || scope.waveforms()) {
      throw new RefusedException(
          "Only trend values in csv can be de-identified. FHIR's vital-signs profiles need true dates.");
    }
    StagingFolder.removeOrphans(target);
    if (!Disk.isEmptyOrAbsent(target)) {
      throw new RefusedException(
          target
              + " is not empty. A de-identified export needs a folder of its own, so that nothing else travels with it.");
    }
    return export(new DeidentifiedCsv(attributes), scope, target, DeidentifiedCsv.PASSES);
  }

  private Result export(Exporter exporter, ExportScope scope, Path target, int passes)
      throws IOException {
    study.require(Privilege.EXPORT);
    StudyView view = StudyView.of(study, scope, false, run -> true, "Exporting", notices);
    view.cautions().forEach(notices::warn);
    if (view.runs().stream()
        .allMatch(run -> run.summary().tally().samples() == 0 && !scope.waveforms())) {
      throw new RefusedException(
          "There is nothing to export: the study has no finished recording with values.");
    }
    try (StagingFolder draft = new StagingFolder(target)) {
      write(exporter, view, draft.folder());
      if (view.given() == 0) {
        throw new RefusedException(
            "There is nothing to export: no value fits that choice, and that format. 'concord status' lists the channels and phases.");
      }
      view.unmetChannels().forEach(notices::warn);
      return new Result(
          publish(exporter.id(), view, Disk.list(draft.folder()), target),
          view.given() / passes,
          view.runs().stream().anyMatch(Run::simulated));
    }
  }

  /**
   * Writes results, such as a report, that were made from the study. The ledger comes first here
   * too.
   */
  public static void publish(StudyFolder study, String kind, Map<Path, String> files)
      throws IOException {
    Map<String, String> hashes = new TreeMap<>();
    files.forEach((file, text) -> hashes.put(String.valueOf(file.getFileName()), Sha256.of(text)));
    study.append(
        state -> files.isEmpty() ? List.of() : List.of(new LedgerEvent.Exported(kind, hashes)));
    for (Map.Entry<Path, String> file : files.entrySet()) {
      Disk.publish(file.getKey(), file.getValue());
    }
  }

  /** The built-in format, then those of plugins. */
  public static List<Exporter> formats(PluginRegistry plugins) {
    return Stream.concat(Stream.of(CSV), plugins.exporters().stream()).toList();
  }

  private Exporter exporter(String format) {
    List<Exporter> all = format.equals(CSV.id()) ? List.of(CSV) : formats(plugins);
    return all.stream()
        .filter(exporter -> exporter.id().equals(format))
        .findFirst()
        .orElseThrow(
            () ->
                new RefusedException(
                    "There is no export format '%s'. %s"
                        .formatted(
                            format,
                            Spelling.advice(format, all.stream().map(Exporter::id).toList()))));
  }

  private static void write(Exporter exporter, StudyData data, Path draft) throws IOException {
    try {
      exporter.export(data, draft);
    } catch (RefusedException | UncheckedIOException fromThePlatform) {
      throw fromThePlatform;
    } catch (RuntimeException | LinkageError fault) {
      throw new RefusedException(
          "The exporter '%s' failed with %s. Nothing was exported.".formatted(exporter.id(), fault),
          fault);
    }
  }

  /** The ledger comes first: nothing may leave unrecorded. */
  private List<Path> publish(String format, StudyView view, List<Path> files, Path target)
      throws IOException {
    Map<String, String> hashes = new TreeMap<>();
    for (Path file : files) {
      hashes.put(String.valueOf(file.getFileName()), Sha256.of(file));
    }
    ExportFolder folder = new ExportFolder(target, study.state());
    folder.checkMayTake(hashes);
    study.append(
        state -> {
          view.checkStillConsented(state);
          return List.of(new LedgerEvent.Exported(format, hashes));
        });
    List<Path> published = folder.take(format, files);
    if (view.hasWithdrawals()) {
      folder
          .othersThan(published)
          .ifPresent(
              names ->
                  notices.warn(
                      "%s still has files of other exports, which may hold a subject who has withdrawn: %s."
                          .formatted(target, names)));
    }
    return published;
  }
}
