package concord.study.internal.folder;

import com.fasterxml.jackson.core.JsonProcessingException;
import concord.common.internal.io.Disk;
import concord.common.internal.io.Json;
import concord.common.internal.io.ProcessLock;
import concord.common.internal.message.RefusedException;
import concord.study.internal.event.LedgerEvent;
import concord.study.internal.event.Manifest;
import concord.study.internal.journal.JournalWriter;
import concord.study.internal.state.Admission;
import concord.study.internal.state.Recording;
import concord.study.internal.state.StudyState;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** A recording's folder, held by this process from before its first byte until it is sealed. */
public final class RecordingFolder implements Closeable {
  private static final int FORMAT = 1;
  private static final String MANIFEST = "recording.json";

  /**
   * Lies in a folder until the ledger has it, and so tells what a crash left from what the ledger
   * lost.
   */
  private static final String DRAFT = ".draft";

  private final StudyFolder study;
  private final Path path;
  private final Path lockFile;
  private final ProcessLock lock;

  /** A copy of the ledger's manifest, so that the folder explains itself. */
  private record ManifestFile(int format, Manifest manifest) {}

  private RecordingFolder(StudyFolder study, String id, ProcessLock lock) {
    this.study = study;
    this.path = study.recordingsFolder().resolve(id);
    this.lockFile = lockFile(study, id);
    this.lock = lock;
  }

  public static RecordingFolder create(StudyFolder study, String id) throws IOException {
    RecordingFolder folder =
        claim(study, id)
            .orElseThrow(
                () ->
                    new RefusedException(
                        "Another command is at work on the recording " + id + "."));
    Files.write(Files.createDirectories(folder.path).resolve(DRAFT), new byte[0]);
    return folder;
  }

  public static boolean isDraft(Path folder) throws IOException {
    return Files.exists(folder.resolve(DRAFT)) || Disk.isEmptyOrAbsent(folder);
  }

  /** Whether a folder's copy of the manifest says something else than the ledger. */
  public static boolean contradicts(Path folder, Manifest manifest) throws IOException {
    Path copy = folder.resolve(MANIFEST);
    try {
      return Files.exists(copy)
          && !new ManifestFile(FORMAT, manifest)
              .equals(Json.STORED.readValue(Files.readAllBytes(copy), ManifestFile.class));
    } catch (JsonProcessingException damaged) {
      return true;
    }
  }

  /** Empty if a living process holds it. */
  public static Optional<RecordingFolder> claim(StudyFolder study, String id) throws IOException {
    return ProcessLock.tryFor(lockFile(study, id))
        .map(lock -> new RecordingFolder(study, id, lock));
  }

  private static Path lockFile(StudyFolder study, String id) {
    return study.workFile(id + ".lock");
  }

  public StudyLog log() {
    return study.log();
  }

  public Path path() {
    return path;
  }

  public JournalWriter newJournal(Manifest.Source source) throws IOException {
    return new JournalWriter(path.resolve(source.journalName()));
  }

  /**
   * A recording that is ready for the ledger, with any events that must stand or fall with its
   * start.
   */
  public record Beginning(RecordingFolder folder, Manifest manifest, List<LedgerEvent> more) {}

  /** Enters the recording in the ledger. */
  public void begin(Manifest manifest, Consumer<StudyState> check, List<LedgerEvent> more)
      throws IOException {
    beginAll(study, List.of(new Beginning(this, manifest, more)), check);
  }

  /** Enters all of some recordings, or none. */
  public static void beginAll(
      StudyFolder study, List<Beginning> recordings, Consumer<StudyState> check)
      throws IOException {
    for (Beginning one : recordings) {
      Disk.replace(
          one.folder().path.resolve(MANIFEST),
          Json.STORED
                  .writerWithDefaultPrettyPrinter()
                  .writeValueAsString(new ManifestFile(FORMAT, one.manifest()))
              + "\n");
      Disk.syncFolder(one.folder().path);
    }
    Disk.syncFolder(study.recordingsFolder());
    study.append(
        state -> {
          List<LedgerEvent> events = new ArrayList<>();
          for (Beginning one : recordings) {
            events.add(
                new LedgerEvent.RecordingStarted(
                    one.manifest(),
                    Admission.toRecord(state, one.manifest().subject(), study.today())
                        .orElse(null)));
            events.addAll(one.more());
          }
          check.accept(state);
          return events;
        });
    for (Beginning one : recordings) {
      Files.deleteIfExists(one.folder().path.resolve(DRAFT));
      study
          .log()
          .write("Recording %s began (%s)".formatted(one.manifest().id(), one.manifest().origin()));
    }
  }

  public Recording end(LedgerEvent.RecordingEnded ended) throws IOException {
    Disk.syncFolder(path);
    study.append(state -> List.of(ended));
    log()
        .write(
            "Recording %s was sealed%s"
                .formatted(ended.recording(), ended.interrupted() ? " after a crash" : ""));
    return study.state().recording(ended.recording());
  }

  /** Removes a folder that never entered the ledger. */
  public void discardUnlessBegun() throws IOException {
    String id = String.valueOf(path.getFileName());
    if (study.state().recordings().stream().anyMatch(recording -> recording.id().equals(id))) {
      Files.deleteIfExists(path.resolve(DRAFT));
    } else if (Files.exists(path)) {
      // The marker goes last, in case this is interrupted too.
      for (Path file : Disk.list(path)) {
        if (!file.endsWith(DRAFT)) {
          Disk.deleteTree(file);
        }
      }
      Disk.deleteTree(path);
    }
  }

  @Override
  public void close() throws IOException {
    lock.close();
    Files.deleteIfExists(lockFile);
  }
}
