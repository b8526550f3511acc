package concord.study.internal.folder;

import concord.common.internal.io.Disk;
import concord.common.internal.io.ProcessLock;
import concord.common.internal.message.Notices;
import concord.common.internal.message.RefusedException;
import concord.common.internal.text.UserText;
import concord.common.internal.toml.TomlSection;
import concord.study.internal.config.StudyConfig;
import concord.study.internal.config.TomlDifference;
import concord.study.internal.event.GovernanceEvent;
import concord.study.internal.event.LedgerEvent;
import concord.study.internal.event.Manifest;
import concord.study.internal.event.Privilege;
import concord.study.internal.ledger.Actor;
import concord.study.internal.ledger.LedgerEntry;
import concord.study.internal.ledger.LedgerFile;
import concord.study.internal.state.AccessException;
import concord.study.internal.state.Admission;
import concord.study.internal.state.StudyState;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;

/** A study's folder, opened for one user. Several processes may have it open at once. */
public final class StudyFolder {
  private static final Duration REPEATED_REFUSAL = Duration.ofMinutes(1);

  private final Path folder;
  private final StudyConfig config;
  private final Clock clock;
  private final Notices notices;
  private final Ledger ledger;
  private final Actor actor;

  private StudyFolder(
      Path folder, StudyConfig config, Clock clock, Notices notices, Ledger ledger, Actor actor) {
    this.folder = folder;
    this.config = config;
    this.clock = clock;
    this.notices = notices;
    this.ledger = ledger;
    this.actor = actor;
  }

  /**
   * Begins a study with the given study.toml, in a folder that holds none. A new folder is its
   * owner's alone.
   */
  public static StudyFolder create(Path folder, String toml, Clock clock, Notices notices)
      throws IOException {
    if (Files.exists(folder.resolve(StudyConfig.FILE_NAME))
        || Files.exists(folder.resolve(LedgerFile.FILE_NAME))) {
      throw new RefusedException(folder + " already holds a study. Choose another folder.");
    }
    if (!Files.exists(folder)
        && folder.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      Files.setPosixFilePermissions(
          Files.createDirectories(folder), PosixFilePermissions.fromString("rwx------"));
    }
    Files.writeString(
        Files.createDirectories(folder).resolve(StudyConfig.FILE_NAME),
        toml,
        StandardOpenOption.CREATE_NEW);
    return open(folder, clock, notices);
  }

  /**
   * Opens a study as the operating system's user. A folder that has only a study.toml becomes one.
   */
  public static StudyFolder open(Path folder, Clock clock, Notices notices) throws IOException {
    checkFolder(folder);
    return new StudyFolder(
            folder,
            StudyConfig.read(folder),
            clock,
            notices,
            new Ledger(folder, clock, notices),
            Actor.ofSystem())
        .settled();
  }

  public static void checkFolder(Path folder) {
    if (!Files.isRegularFile(folder.resolve(StudyConfig.FILE_NAME))) {
      throw new RefusedException(
          "There is no study.toml in %s. Go to a study's folder, give --study DIR, or begin one with 'concord init DIR'."
              .formatted(folder.toAbsolutePath().normalize()));
    }
  }

  /** With study.toml as it is now. */
  public StudyFolder reread() throws IOException {
    if (TomlSection.hasText(folder.resolve(StudyConfig.FILE_NAME), config.text())) {
      return this;
    }
    return new StudyFolder(folder, StudyConfig.read(folder), clock, notices, ledger, actor)
        .settled();
  }

  /** The same study and actor, with warnings going elsewhere. */
  public StudyFolder reportingTo(Notices other) {
    return new StudyFolder(folder, config, clock, other, ledger, actor);
  }

  public StudyFolder as(Actor other) {
    return new StudyFolder(folder, config, clock, notices, ledger, other);
  }

  /** The ledger learns of an approval at the first sight of it, so that it cannot be taken back. */
  private StudyFolder settled() throws IOException {
    boolean orphaned =
        !Disk.isEmptyOrAbsent(recordingsFolder())
            && !Files.exists(folder.resolve(LedgerFile.FILE_NAME));
    if (orphaned) {
      throw new RefusedException(
          "%s has recordings but no %s. Restore the ledger from a backup."
              .formatted(folder, LedgerFile.FILE_NAME));
    }
    StudyFolder system = as(Actor.ofSystem());
    system.append(
        state ->
            state.id().isEmpty()
                ? List.of(new LedgerEvent.StudyCreated(UUID.randomUUID().toString()))
                : List.of());
    system.append(
        state ->
            state.authority().approval().isEmpty() && config.approval().isPresent()
                ? List.of(configured(Optional.empty()))
                : List.of());
    return this;
  }

  public Path folder() {
    return folder;
  }

  public StudyConfig config() {
    return config;
  }

  public Notices notices() {
    return notices;
  }

  public StudyLog log() {
    return new StudyLog(folder, clock);
  }

  public Actor actor() {
    return actor;
  }

  public Instant now() {
    return clock.instant().truncatedTo(ChronoUnit.MICROS);
  }

  public LocalDate today() {
    return LocalDate.ofInstant(now(), config.zone());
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
    try (ProcessLock lock = lockLedger(folder, notices)) {
      return ledger.read();
    }
  }

  /** Refuses early what {@link #append} would refuse in the end. */
  public void require(Privilege permission) throws IOException {
    require(state(), permission);
  }

  public boolean allows(Privilege permission) throws IOException {
    return state().authority().objection(actor.name(), actor.publicKey(), permission).isEmpty();
  }

  /**
   * Appends the events that follow from the present state, which nobody can change meanwhile. Every
   * change passes here, so here roles are checked.
   */
  public void append(Function<StudyState, List<LedgerEvent>> decide) throws IOException {
    try (ProcessLock lock = lockLedger(folder, notices)) {
      StudyState state = ledger.read();
      List<LedgerEvent> events = decide.apply(state);
      events.forEach(event -> require(state, state.authority().needed(event)));
      if (!events.isEmpty()) {
        ledger.append(actor, events);
      }
    }
  }

  /** How study.toml differs from what the ledger last had of it. */
  public TomlDifference unenteredChanges() throws IOException {
    return TomlDifference.between(state().authority().configuration().orElse(""), config.text());
  }

  /**
   * Enters study.toml in the ledger if it has changed, and gives whether it had. A change of the
   * approval needs a reason, so that nobody signs one in passing.
   */
  public boolean enterConfiguration(Optional<String> reason) throws IOException {
    // Entering an older text would undo the edit, which may be the suspension of the approval.
    if (!reread().config.text().equals(config.text())) {
      throw new RefusedException("study.toml was changed just now. Try again.");
    }
    if (state().authority().configuration().equals(Optional.of(config.text()))) {
      return false;
    }
    if (state().authority().needed(configured(reason)) == Privilege.GOVERN
        && (reason.isEmpty() || !allows(Privilege.GOVERN))) {
      throw new AccessException(
          "The table [irb] of study.toml has changed. An investigator must first enter that with 'concord amend'. The changes are:\n  "
              + String.join("\n  ", unenteredChanges().lines()),
          false);
    }
    append(state -> List.of(configured(reason)));
    if (config.approval().isEmpty() && state().authority().approval().isPresent()) {
      notices.warn(
          "study.toml has lost its table [irb]. The approval in the ledger stays in force.");
    }
    return true;
  }

  /** Refuses a subject who may not be recorded now, or an actor who may not record. */
  public void checkMayRecord(String subject) throws IOException {
    require(Privilege.RECORD);
    enterConfiguration(Optional.empty());
    Admission.toRecord(state(), subject, today());
  }

  /** A regulated study takes no correction without its reason. */
  public void checkMayCorrect(Optional<String> reason) throws IOException {
    require(Privilege.CORRECT);
    reason.ifPresent(text -> UserText.check(text, "A reason"));
    if (reason.isEmpty() && state().authority().approval().isPresent()) {
      throw new RefusedException(
          "In a regulated study this needs a reason, for the audit trail. Give --reason.");
    }
  }

  /**
   * Enters a refusal in the trail of a study that has an approval or accounts. One that is repeated
   * at once counts once.
   */
  public void noteRefusal(String message) throws IOException {
    LedgerEvent refused = new GovernanceEvent.Refused(message.lines().findFirst().orElse(""));
    append(
        state -> {
          LedgerEntry last = state.entries().get(state.entries().size() - 1);
          boolean isRepeat =
              last.event().equals(refused)
                  && last.user().equals(actor.name())
                  && last.time().plus(REPEATED_REFUSAL).isAfter(now());
          boolean isGuarded =
              state.authority().approval().isPresent() || !state.authority().accounts().isEmpty();
          return isGuarded && !isRepeat ? List.of(refused) : List.of();
        });
  }

  /** While it is held, nothing is appended. */
  public static ProcessLock lockLedger(Path folder, Notices notices) throws IOException {
    return ProcessLock.await(
        folder.resolve(".concord").resolve("ledger.lock"), "the ledger", notices);
  }

  /** The files that hold the ledger, by their names in the folder. */
  public static List<String> ledgerFiles() {
    return List.of(LedgerFile.FILE_NAME, LedgerFile.HEAD_NAME);
  }

  private LedgerEvent configured(Optional<String> reason) {
    return new GovernanceEvent.Configured(
        config.text(), config.approval().orElse(null), reason.orElse(null));
  }

  private void require(StudyState state, Privilege permission) {
    state
        .authority()
        .objection(actor.name(), actor.publicKey(), permission)
        .ifPresent(
            denial -> {
              throw denial;
            });
  }
}
