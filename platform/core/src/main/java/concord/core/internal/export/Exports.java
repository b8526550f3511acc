package concord.core.internal.export;

import static java.util.stream.Collectors.toSet;

import concord.api.export.Exporter;
import concord.api.export.StudyData;
import concord.core.internal.plugin.Plugins;
import concord.core.internal.study.LedgerEntry;
import concord.core.internal.study.LedgerEvent;
import concord.core.internal.study.Permission;
import concord.core.internal.study.Run;
import concord.core.internal.study.Study;
import concord.core.internal.support.Disk;
import concord.core.internal.support.Notices;
import concord.core.internal.support.Refusal;
import concord.core.internal.support.Sha256;
import concord.core.internal.support.Spelling;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Runs an exporter so that a failure leaves no half-written file in place of a whole one. */
public final class Exports {
  private static final Exporter CSV = new CsvExporter();

  private final Study study;
  private final Plugins plugins;
  private final Notices notices;

  /** What an export wrote. */
  public record Result(List<Path> files, long samples, boolean simulated) {}

  public Exports(Study study, Plugins plugins, Notices notices) {
    this.study = study;
    this.plugins = plugins;
    this.notices = notices;
  }

  public Result export(String format, ExportScope scope, Path target) throws IOException {
    return export(exporter(format), scope, target, 1);
  }

  /** {@code attributes} are those of subjects that may stay. */
  public Result deidentified(String format, ExportScope scope, List<String> attributes, Path target)
      throws IOException {
    if (!format.equals(CSV.id()) || scope.waveforms()) {
      throw new Refusal(
          "Only trend values in csv can be de-identified. FHIR's vital-signs profiles need true dates.");
    } else if (!Disk.isEmptyOrAbsent(target)) {
      throw new Refusal(
          target
              + " is not empty. A de-identified export needs a folder of its own, so that nothing else travels with it.");
    }
    return export(new DeidentifiedCsv(attributes), scope, target, DeidentifiedCsv.PASSES);
  }

  private Result export(Exporter exporter, ExportScope scope, Path target, int passes)
      throws IOException {
    study.require(Permission.EXPORT);
    StudyView view = StudyView.of(study, scope, false, run -> true, "Exporting", notices);
    view.cautions().forEach(notices::warn);
    if (view.runs().stream().allMatch(run -> run.summary().tally().samples() == 0)) {
      throw new Refusal(
          "There is nothing to export: the study has no finished recording with values.");
    }
    Path draft = Files.createTempDirectory(Files.createDirectories(target), ".export-");
    try {
      write(exporter, view, draft);
      if (view.given() == 0) {
        throw new Refusal(
            "There is nothing to export: no value fits that choice, and that format. 'concord status' lists the channels and phases.");
      }
      return new Result(
          publish(exporter.id(), view, draft, target),
          view.given() / passes,
          view.runs().stream().anyMatch(Run::simulated));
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
  private List<Path> publish(String format, StudyView view, Path draft, Path target)
      throws IOException {
    Map<String, String> hashes = new TreeMap<>();
    for (Path file : Disk.list(draft)) {
      hashes.put(String.valueOf(file.getFileName()), Sha256.of(file));
    }
    refuseToReplaceOthers(hashes, target);
    study.append(
        state -> {
          view.checkStillConsented(state);
          return List.of(new LedgerEvent.Exported(format, hashes));
        });
    removeEarlierExport(format, target);
    List<Path> published = new ArrayList<>();
    for (String name : hashes.keySet()) {
      published.add(
          Files.move(draft.resolve(name), target.resolve(name), StandardCopyOption.ATOMIC_MOVE));
    }
    return published;
  }

  private void refuseToReplaceOthers(Map<String, String> hashes, Path target) throws IOException {
    Set<Map.Entry<String, String>> replaceable = new HashSet<>(hashes.entrySet());
    replaceable.addAll(exported(format -> true));
    for (String name : hashes.keySet()) {
      Path file = target.resolve(name);
      if (Files.exists(file) && !replaceable.contains(Map.entry(name, Sha256.of(file)))) {
        throw new Refusal(
            file
                + " was not exported from this study, or has been changed since, so it is not replaced. Nothing was exported. Move it, or choose another folder.");
      }
    }
  }

  /** The name and hash of each file that the ledger knows. */
  private Set<Map.Entry<String, String>> exported(Predicate<String> formats) throws IOException {
    return study.state().entries().stream()
        .map(LedgerEntry::event)
        .flatMap(
            event ->
                event instanceof LedgerEvent.Exported earlier && formats.test(earlier.format())
                    ? earlier.files().entrySet().stream()
                    : Stream.empty())
        .collect(toSet());
  }

  /**
   * A file that this export has no successor for could hold a subject who has since withdrawn. Only
   * what the ledger knows by its hash is removed.
   */
  private void removeEarlierExport(String format, Path target) throws IOException {
    Set<Map.Entry<String, String>> exported = exported(format::equals);
    Set<String> names = exported.stream().map(Map.Entry::getKey).collect(toSet());
    for (Path file : Disk.list(target)) {
      String name = String.valueOf(file.getFileName());
      if (names.contains(name)
          && Files.isRegularFile(file)
          && exported.contains(Map.entry(name, Sha256.of(file)))) {
        Files.delete(file);
      }
    }
  }
}
