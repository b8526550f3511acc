package concord.capture.internal.importing;

import concord.capture.internal.decoding.FileContents;
import concord.capture.internal.decoding.JournalReplay;
import concord.capture.internal.decoding.JournalScan;
import concord.capture.internal.inspecting.FileRecogniser;
import concord.common.internal.io.Disk;
import concord.common.internal.io.Sha256;
import concord.common.internal.message.Notices;
import concord.common.internal.message.RefusedException;
import concord.study.internal.config.Device;
import concord.study.internal.config.StudyConfig;
import concord.study.internal.event.JournalSummary;
import concord.study.internal.event.LedgerEvent;
import concord.study.internal.event.Manifest;
import concord.study.internal.event.RunSummary;
import concord.study.internal.folder.RecordingFolder;
import concord.study.internal.folder.StudyFolder;
import concord.study.internal.journal.JournalWriter;
import concord.study.internal.plugin.PluginRegistry;
import concord.study.internal.state.Admission;
import concord.study.internal.state.Recording;
import concord.study.internal.state.StudyState;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Files that have been journalled and decoded, but are not yet in the ledger. Closing discards them
 * unless they are.
 */
final class ImportDraft implements Closeable {
  private final RecordingFolder folder;
  private final RecordingFolder.Beginning beginning;

  private ImportDraft(RecordingFolder folder, RecordingFolder.Beginning beginning) {
    this.folder = folder;
    this.beginning = beginning;
  }

  /** Refuses files that cannot be read or placed in time. The subject need not be enrolled yet. */
  static ImportDraft of(ImportPlan plan, StudyFolder study, PluginRegistry plugins, Notices notices)
      throws IOException {
    return of(plan, study.config(), study, plugins, notices);
  }

  /** The same for devices that another configuration than the study's describes. */
  static ImportDraft of(
      ImportPlan plan,
      StudyConfig devices,
      StudyFolder study,
      PluginRegistry plugins,
      Notices notices)
      throws IOException {
    Map<Path, List<Device>> devicesByFile = new LinkedHashMap<>();
    for (Map.Entry<String, Path> given : plan.files().entrySet()) {
      Device device = devices.device(given.getKey(), plugins);
      device.requireBinding(plugins);
      devicesByFile
          .computeIfAbsent(
              Disk.inputFile(given.getValue()).toAbsolutePath().normalize(),
              file -> new ArrayList<>())
          .add(device);
    }
    String id = Manifest.newId(study.now());
    RecordingFolder folder = RecordingFolder.create(study, id);
    try {
      return new ImportDraft(
          folder, new Filler(study, plugins, notices, folder).fill(id, plan, devicesByFile));
    } catch (IOException | RuntimeException | Error fault) {
      discard(folder);
      throw fault;
    }
  }

  /** Enters all of some drafts in the study, or none. */
  static List<Recording> enter(List<ImportDraft> drafts, StudyFolder study, Notices notices)
      throws IOException {
    List<Manifest> manifests = drafts.stream().map(draft -> draft.beginning.manifest()).toList();
    RecordingFolder.beginAll(
        study,
        drafts.stream().map(draft -> draft.beginning).toList(),
        state ->
            manifests.forEach(
                manifest -> manifest.sources().forEach(source -> refuseRepeat(state, source))));
    StudyState state = study.state();
    List<Recording> recordings =
        manifests.stream().map(manifest -> state.recording(manifest.id())).toList();
    for (Recording recording : recordings) {
      Admission.doubtAbout(state, recording.manifest(), study.config().zone())
          .ifPresent(notices::warn);
      state.specimens().doubtsAbout(recording).forEach(notices::warn);
    }
    return recordings;
  }

  @Override
  public void close() throws IOException {
    discard(folder);
  }

  private static void discard(RecordingFolder folder) throws IOException {
    try (folder) {
      folder.discardUnlessBegun();
    }
  }

  /** The same values twice would double n and narrow every interval. */
  private static void refuseRepeat(StudyState state, Manifest.Source source) {
    for (Manifest.Setup device : source.devices()) {
      Optional<Recording> earlier = state.holding(source, device.name());
      if (earlier.isPresent()) {
        throw new RefusedException(
            "%s has already been imported as %s, in the recording %s of %s. Nothing was imported. If that import was a mistake, first exclude it with 'concord exclude'."
                .formatted(
                    source.address(),
                    device.name(),
                    earlier.get().id(),
                    earlier.get().manifest().subject()));
      }
    }
  }

  /** Writes the journals and the sample files into a recording's folder. */
  private record Filler(
      StudyFolder study, PluginRegistry plugins, Notices notices, RecordingFolder folder) {
    RecordingFolder.Beginning fill(
        String id, ImportPlan plan, Map<Path, List<Device>> devicesByFile) throws IOException {
      List<Manifest.Source> sources = new ArrayList<>();
      List<JournalSummary> journals = new ArrayList<>();
      for (Map.Entry<Path, List<Device>> file : devicesByFile.entrySet()) {
        Manifest.Source source = journal(file.getKey(), file.getValue());
        refuseRepeat(study.state(), source);
        sources.add(source);
        journals.add(
            new JournalScan(folder.path().resolve(source.journalName()), notices)
                .summary(Duration.ZERO, 0));
      }
      ImportTiming timing = new ImportTiming(plan, study.config().zone(), study.today(), notices);
      Manifest draft =
          new Manifest(
              id,
              plan.subject(),
              Manifest.Origin.IMPORT,
              timing.statedStart(study.now()),
              timing.statedDate().orElse(null),
              plan.start().isPresent(),
              sources,
              null);
      List<RunSummary> runs = new ArrayList<>();
      for (Map.Entry<Path, List<Device>> file : devicesByFile.entrySet()) {
        for (Device device : file.getValue()) {
          runs.add(decode(draft, file.getKey(), device));
        }
      }
      return new RecordingFolder.Beginning(
          folder,
          timing.settle(draft, folder.path(), runs),
          List.of(new LedgerEvent.RecordingEnded(id, false, Duration.ZERO, journals, runs)));
    }

    private RunSummary decode(Manifest draft, Path file, Device device) throws IOException {
      try {
        return new JournalReplay(folder.path(), draft, notices)
            .run(device.name(), 1, device.requireBinding(plugins));
      } catch (RefusedException refusal) {
        throw new FileRecogniser(plugins).explain(refusal, file, device.requireBinding(plugins));
      }
    }

    private Manifest.Source journal(Path file, List<Device> devices) throws IOException {
      String name = String.valueOf(file.getFileName());
      List<Manifest.Setup> setups = devices.stream().map(Manifest.Setup::of).toList();
      MessageDigest digest = Sha256.digest();
      try (JournalWriter journal =
          folder.newJournal(new Manifest.Source(name, null, null, setups))) {
        FileContents.of(file, devices.get(0).requireBinding(plugins).driver())
            .forEachPiece(
                "Reading " + name,
                notices,
                piece -> {
                  digest.update(piece.bytes());
                  journal.append(piece);
                });
      }
      return new Manifest.Source(name, null, Sha256.hex(digest), setups);
    }
  }
}
