package concord.capture.internal.importing;

import concord.capture.internal.decoding.FileContents;
import concord.capture.internal.decoding.JournalReplay;
import concord.capture.internal.decoding.JournalScan;
import concord.common.internal.io.Disk;
import concord.common.internal.io.Sha256;
import concord.common.internal.message.Notices;
import concord.common.internal.message.RefusedException;
import concord.study.internal.config.Device;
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
import java.io.IOException;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Makes one recording from files. It enters the study whole or not at all. */
public final class Importer {
  private final StudyFolder study;
  private final PluginRegistry plugins;
  private final Notices notices;

  public Importer(StudyFolder study, PluginRegistry plugins, Notices notices) {
    this.study = study;
    this.plugins = plugins;
    this.notices = notices;
  }

  public Recording importFiles(ImportPlan request) throws IOException {
    study.checkMayRecord(request.subject());
    Map<Path, List<Device>> devicesByFile = devicesByFile(request);
    String id = Manifest.newId(study.now());
    try (RecordingFolder folder = RecordingFolder.create(study, id)) {
      try {
        fill(folder, id, request, devicesByFile);
      } finally {
        folder.discardUnlessBegun();
      }
    }
    StudyState state = study.state();
    Recording recording = state.recording(id);
    Admission.doubtAbout(state, recording.manifest(), study.config().zone())
        .ifPresent(notices::warn);
    state.specimens().doubtsAbout(recording).forEach(notices::warn);
    return recording;
  }

  private Map<Path, List<Device>> devicesByFile(ImportPlan request) throws IOException {
    Map<Path, List<Device>> byFile = new LinkedHashMap<>();
    for (Map.Entry<String, Path> given : request.files().entrySet()) {
      Device device = study.config().device(given.getKey(), plugins);
      device.requireBinding(plugins);
      byFile
          .computeIfAbsent(
              Disk.inputFile(given.getValue()).toAbsolutePath().normalize(),
              file -> new ArrayList<>())
          .add(device);
    }
    return byFile;
  }

  private void fill(
      RecordingFolder folder, String id, ImportPlan request, Map<Path, List<Device>> devicesByFile)
      throws IOException {
    List<Manifest.Source> sources = new ArrayList<>();
    List<JournalSummary> journals = new ArrayList<>();
    for (Map.Entry<Path, List<Device>> file : devicesByFile.entrySet()) {
      Manifest.Source source = journal(folder, file.getKey(), file.getValue());
      refuseRepeat(study.state(), source);
      sources.add(source);
      journals.add(
          new JournalScan(folder.path().resolve(source.journalName()), notices)
              .summary(Duration.ZERO, 0));
    }
    ImportTiming timing = new ImportTiming(request, study.config().zone(), study.today(), notices);
    Manifest draft =
        new Manifest(
            id,
            request.subject(),
            Manifest.Origin.IMPORT,
            timing.statedStart(study.now()),
            timing.statedDate().orElse(null),
            request.start().isPresent(),
            sources,
            null);
    JournalReplay replay = new JournalReplay(folder.path(), draft, notices);
    List<RunSummary> runs = new ArrayList<>();
    for (Device device : devicesByFile.values().stream().flatMap(List::stream).toList()) {
      runs.add(replay.run(device.name(), 1, device.binding().orElseThrow()));
    }
    folder.begin(
        timing.settle(draft, folder.path(), runs),
        state -> sources.forEach(source -> refuseRepeat(state, source)),
        List.of(new LedgerEvent.RecordingEnded(id, false, Duration.ZERO, journals, runs)));
  }

  private Manifest.Source journal(RecordingFolder folder, Path file, List<Device> devices)
      throws IOException {
    String name = String.valueOf(file.getFileName());
    List<Manifest.Setup> setups = devices.stream().map(Manifest.Setup::of).toList();
    MessageDigest digest = Sha256.digest();
    try (JournalWriter journal = folder.newJournal(new Manifest.Source(name, null, null, setups))) {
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
}
