package concord.core.internal.capture;

import concord.core.internal.journal.JournalWriter;
import concord.core.internal.study.LedgerEvent;
import concord.core.internal.study.Manifest;
import concord.core.internal.study.Recording;
import concord.core.internal.study.Study;
import concord.core.internal.study.StudyState;
import concord.core.internal.support.Disk;
import concord.core.internal.support.Json;
import concord.core.internal.support.ProcessLock;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** A recording's folder, held by this process from before its first byte until it is sealed. */
final class RecordingFolder implements Closeable {
  private static final int FORMAT = 1;

  private final Study study;
  private final Path path;
  private final Path lockFile;
  private final ProcessLock lock;

  /** A copy of the ledger's manifest, so that the folder explains itself. */
  private record ManifestFile(int format, Manifest manifest) {}

  private RecordingFolder(Study study, String id, ProcessLock lock) {
    this.study = study;
    this.path = study.recordingsFolder().resolve(id);
    this.lockFile = lockFile(study, id);
    this.lock = lock;
  }

  static RecordingFolder create(Study study, String id) throws IOException {
    RecordingFolder folder = claim(study, id).orElseThrow();
    Files.createDirectories(folder.path);
    return folder;
  }

  /** Empty if a living process holds it. */
  static Optional<RecordingFolder> claim(Study study, String id) throws IOException {
    return ProcessLock.tryFor(lockFile(study, id))
        .map(lock -> new RecordingFolder(study, id, lock));
  }

  private static Path lockFile(Study study, String id) {
    return study.workFile(id + ".lock");
  }

  Path path() {
    return path;
  }

  JournalWriter newJournal(Manifest.Source source) throws IOException {
    return new JournalWriter(path.resolve(source.journalName()));
  }

  /** Enters the recording in the ledger, with any events that must stand or fall with its start. */
  void begin(Manifest manifest, Consumer<StudyState> check, List<LedgerEvent> more)
      throws IOException {
    Disk.replace(
        path.resolve("recording.json"),
        Json.STORED
                .writerWithDefaultPrettyPrinter()
                .writeValueAsString(new ManifestFile(FORMAT, manifest))
            + "\n");
    Disk.syncFolder(path);
    Disk.syncFolder(study.recordingsFolder());
    study.append(
        state -> {
          state.subject(manifest.subject());
          check.accept(state);
          return Stream.concat(Stream.of(new LedgerEvent.RecordingStarted(manifest)), more.stream())
              .toList();
        });
  }

  Recording end(LedgerEvent.RecordingEnded ended) throws IOException {
    Disk.syncFolder(path);
    study.append(state -> List.of(ended));
    return study.state().recording(ended.recording());
  }

  /** Removes a folder that never entered the ledger. */
  void discardUnlessBegun() throws IOException {
    String id = String.valueOf(path.getFileName());
    if (study.state().recordings().stream().noneMatch(recording -> recording.id().equals(id))) {
      Disk.deleteTree(path);
    }
  }

  @Override
  public void close() throws IOException {
    lock.close();
    Files.deleteIfExists(lockFile);
  }
}
