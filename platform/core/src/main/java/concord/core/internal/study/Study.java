package concord.core.internal.study;

import concord.core.internal.config.StudyConfig;
import concord.core.internal.support.Disk;
import concord.core.internal.support.Notices;
import concord.core.internal.support.ProcessLock;
import concord.core.internal.support.Refusal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.UUID;
import java.util.function.Function;

/** A study's folder. Several processes may have it open at once. */
public final class Study {
  private final Path folder;
  private final StudyConfig config;
  private final Clock clock;
  private final Notices notices;
  private final Ledger ledger;

  private Study(Path folder, Clock clock, Notices notices) throws IOException {
    this.folder = folder;
    this.config = StudyConfig.read(folder);
    this.clock = clock;
    this.notices = notices;
    this.ledger = new Ledger(folder.resolve(Ledger.FILE_NAME), clock, notices);
  }

  /** Begins a study with the given study.toml, in a folder that holds none. */
  public static Study create(Path folder, String toml, Clock clock, Notices notices)
      throws IOException {
    if (Files.exists(folder.resolve(StudyConfig.FILE_NAME))
        || Files.exists(folder.resolve(Ledger.FILE_NAME))) {
      throw new Refusal(folder + " already holds a study. Choose another folder.");
    }
    Files.writeString(
        Files.createDirectories(folder).resolve(StudyConfig.FILE_NAME),
        toml,
        StandardOpenOption.CREATE_NEW);
    return open(folder, clock, notices);
  }

  /** Opens a study. A folder that has only a study.toml becomes one. */
  public static Study open(Path folder, Clock clock, Notices notices) throws IOException {
    if (!Files.isRegularFile(folder.resolve(StudyConfig.FILE_NAME))) {
      throw new Refusal(
          "There is no study.toml in %s. Go to a study's folder, give --study DIR, or begin one with 'concord init DIR'."
              .formatted(folder.toAbsolutePath().normalize()));
    }
    Study study = new Study(folder, clock, notices);
    boolean hasRecordings = !Disk.isEmptyOrAbsent(study.recordingsFolder());
    study.append(
        state -> state.id().isEmpty() ? List.of(study.firstEvent(hasRecordings)) : List.of());
    return study;
  }

  private LedgerEvent firstEvent(boolean hasRecordings) {
    if (hasRecordings && !Files.exists(folder.resolve(Ledger.FILE_NAME))) {
      throw new Refusal(
          "%s has recordings but no %s. Restore the ledger from a backup."
              .formatted(folder, Ledger.FILE_NAME));
    }
    return new LedgerEvent.StudyCreated(UUID.randomUUID().toString());
  }

  public Path folder() {
    return folder;
  }

  public StudyConfig config() {
    return config;
  }

  public Instant now() {
    return clock.instant().truncatedTo(ChronoUnit.MICROS);
  }

  public Path recordingsFolder() {
    return folder.resolve("recordings");
  }

  public Path folderOf(Manifest recording) {
    return recordingsFolder().resolve(recording.id());
  }

  /** A lock or stamp: working files that are no part of the record. */
  public Path workFile(String name) {
    return folder.resolve(".concord").resolve(name);
  }

  public StudyState state() throws IOException {
    try (ProcessLock lock = lockLedger()) {
      return new StudyState(ledger.read());
    }
  }

  /** Appends the events that follow from the present state, which nobody can change meanwhile. */
  public void append(Function<StudyState, List<LedgerEvent>> decide) throws IOException {
    try (ProcessLock lock = lockLedger()) {
      List<LedgerEntry> entries = ledger.read();
      List<LedgerEvent> events = decide.apply(new StudyState(entries));
      if (!events.isEmpty()) {
        ledger.append(entries, events);
        Disk.syncFolder(folder.toAbsolutePath());
      }
    }
  }

  /** Refuses a subject who may not be recorded now. */
  public void checkMayRecord(String subject) throws IOException {
    state().subject(subject);
  }

  /** Grows with each entry, and so tells cheaply that another command has made one. */
  public long ledgerSize() throws IOException {
    return Files.size(folder.resolve(Ledger.FILE_NAME));
  }

  public void enroll(Subject subject) throws IOException {
    subject.check();
    append(
        state -> {
          for (Subject other : state.subjects()) {
            if (other.code().equalsIgnoreCase(subject.code())) {
              throw new Refusal(
                  "The subject "
                      + other.code()
                      + " is already enrolled. Each subject needs a code of their own.");
            }
          }
          return List.of(new LedgerEvent.SubjectEnrolled(subject));
        });
  }

  private ProcessLock lockLedger() throws IOException {
    return ProcessLock.await(workFile("ledger.lock"), "the ledger", notices);
  }
}
