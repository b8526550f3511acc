package concord.client;

import static concord.client.internal.check.Arguments.requireNoNull;

import concord.analysis.internal.index.Index;
import concord.client.common.InvalidRequestException;
import concord.client.internal.runtime.StudyContext;
import concord.client.people.ErasureRequest;
import concord.client.people.ErasureResult;
import concord.study.internal.event.Privilege;
import concord.study.internal.folder.ConfigEditor;
import concord.study.internal.retention.Backup;
import concord.study.internal.retention.Eraser;
import concord.study.internal.retention.NamedJournals;
import concord.study.internal.state.Recording;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** How long a study's data is kept, and where: its backup, and the erasure of subjects. */
public final class Retention {
  private static final String IN_THE_LEDGER =
      "the ledger's entries: the code, consent, attributes, marks, notes, settings, counts and the files' hashes";

  private final StudyContext context;

  Retention(StudyContext context) {
    this.context = context;
  }

  /** The folder that study.toml names as {@code backup}. */
  public Optional<Path> backupFolder() {
    return context.call(() -> context.study().config().backup());
  }

  /**
   * Backs the study up to a folder, and then names that in study.toml. It takes an investigator.
   */
  public void setBackupFolder(Path folder) {
    requireNoNull(folder);
    Path whole = folder.toAbsolutePath().normalize();
    context.run(
        () -> {
          context.reload();
          context.study().require(Privilege.GOVERN);
          new Backup(context.study(), whole).update(true);
          new ConfigEditor(context.study()).setBackup(whole);
          context.reload();
          context.backUp();
        });
  }

  /**
   * The ids of the finished recordings that the backup lacks. The study must have a backup folder.
   */
  public List<String> notBackedUp() {
    return context.call(
        () -> new Backup(context.study()).lacking().stream().map(Recording::id).toList());
  }

  /**
   * Brings the backup up to date, and checks every file in it. This also happens, for new files,
   * after each change of the study.
   */
  public void backUp() {
    context.run(() -> new Backup(context.study()).update(true));
  }

  /** The ids of the recordings whose values have been erased. */
  public List<String> erasedRecordings() {
    return context.call(
        () ->
            context.state().recordings().stream()
                .filter(recording -> recording.erasure().isWhole())
                .map(Recording::id)
                .toList());
  }

  /** What {@link #erase} would do. Nothing is changed. */
  public ErasureResult previewErasure(ErasureRequest request) {
    requireNoNull(request);
    return context.call(() -> describe(request));
  }

  /**
   * Removes the data from the study, its index and its backup. It cannot be undone, and can be
   * repeated after an interruption.
   */
  public ErasureResult erase(ErasureRequest request) {
    requireNoNull(request);
    return context.call(
        () -> {
          context.reload();
          ErasureResult result = describe(request);
          new Eraser(context.study())
              .erase(request.subject(), journals(request), request.reason(), Index::discard);
          return result;
        });
  }

  private ErasureResult describe(ErasureRequest request) throws IOException {
    Eraser eraser = new Eraser(context.study());
    List<Recording> recordings = eraser.recordingsOf(request.subject());
    for (String device : request.rawBytesOf()) {
      if (recordings.stream()
          .noneMatch(recording -> recording.manifest().deviceNames().contains(device))) {
        throw new InvalidRequestException(
            "device",
            "names '" + device + "', which is in no recording of " + request.subject() + ".");
      }
    }
    Optional<List<String>> journals = journals(request).map(choose -> choose.apply(recordings));
    return new ErasureResult(
        journals.orElse(
            recordings.stream()
                .filter(recording -> !recording.erasure().isWhole())
                .map(Recording::id)
                .toList()),
        List.of(
            IN_THE_LEDGER,
            journals.isPresent()
                ? "all values as they are now, even those that are held back, and the other devices' raw bytes"
                : "any calibration that was fitted to their values"),
        eraser.copiesOf(request.subject()));
  }

  private Optional<Function<List<Recording>, List<String>>> journals(ErasureRequest request) {
    if (!request.namesOnly() && request.rawBytesOf().isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        recordings ->
            Stream.concat(
                    request.namesOnly()
                        ? new NamedJournals(context.plugins()).in(recordings).stream()
                        : Stream.empty(),
                    recordings.stream()
                        .flatMap(
                            recording ->
                                recording.manifest().deviceNames().stream()
                                    .filter(
                                        device ->
                                            request.rawBytesOf().contains(device)
                                                && recording.hasRawBytes(device))
                                    .map(
                                        device ->
                                            recording.id()
                                                + "/"
                                                + recording
                                                    .manifest()
                                                    .sourceOf(device)
                                                    .journalName())))
                .distinct()
                .toList());
  }
}
