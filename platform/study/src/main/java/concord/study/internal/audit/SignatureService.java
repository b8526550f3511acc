package concord.study.internal.audit;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonProcessingException;
import concord.common.internal.io.Disk;
import concord.common.internal.io.Json;
import concord.common.internal.message.RefusedException;
import concord.common.internal.text.UserText;
import concord.study.internal.event.LedgerEvent;
import concord.study.internal.event.Privilege;
import concord.study.internal.folder.StudyFolder;
import concord.study.internal.ledger.HistoryEntry;
import concord.study.internal.ledger.LedgerEntry;
import concord.study.internal.state.AccessException;
import concord.study.internal.state.Recording;
import concord.study.internal.state.StudyState;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Signs recordings. A signature is a ledger entry, proved by its signer's key, of which the
 * recording's folder keeps a copy.
 */
public final class SignatureService {
  private static final String COPY = "signature-";

  /** Meanings that take responsibility for a recording. */
  private static final Pattern APPROVAL =
      Pattern.compile("(?i)approv|authori[sz]|releas|responsib|sign(ed)?[ -]off");

  private final StudyFolder study;

  public SignatureService(StudyFolder study) {
    this.study = study;
  }

  /**
   * The actor must have given their password for this very purpose. Refuses a recording whose files
   * are not as they were sealed.
   */
  public Recording sign(String recordingId, String meaning) throws IOException {
    study.require(Privilege.SIGN);
    UserText.check(meaning, "A signature's meaning");
    if (APPROVAL.matcher(meaning).find() && !study.allows(Privilege.GOVERN)) {
      throw new AccessException(
          "Only an investigator may sign as '"
              + meaning.strip()
              + "'. Sign for your own part, as with 'recorded' or 'reviewed'.",
          false);
    }
    Recording recording = study.state().recording(recordingId);
    if (recording.end().isEmpty()) {
      throw new RefusedException(
          "The recording " + recording.id() + " is still running. Sign it when it has ended.");
    }
    SealedFiles.faults(study.folder(), recording).stream()
        .findFirst()
        .ifPresent(
            fault -> {
              throw new RefusedException("Nothing was signed: " + fault);
            });
    study.append(
        state ->
            List.of(
                new LedgerEvent.Signed(
                    recording.id(),
                    state.authority().account(study.actor().name()).orElseThrow().fullName(),
                    meaning.strip(),
                    recording.custody().digest())));
    keepCopies();
    return study.state().recording(recording.id());
  }

  /**
   * With a copy beside the recording, a signature cannot vanish by the ledger alone being cut
   * short.
   */
  public void keepCopies() throws IOException {
    for (HistoryEntry item : study.state().history()) {
      if (item.event() instanceof LedgerEvent.Signed signed) {
        Path copy =
            study
                .recordingsFolder()
                .resolve(signed.recording())
                .resolve(COPY + requireNonNull(item.entry().hash()).substring(0, 12) + ".json");
        if (!Files.exists(copy)) {
          Disk.replace(copy, text(item.entry()));
        }
      }
    }
  }

  /** The copies in a recording's folder of which the ledger has no original. */
  static List<Path> strayCopies(Path recordingFolder, StudyState state) throws IOException {
    List<Path> stray = new ArrayList<>();
    for (Path file : Disk.list(recordingFolder)) {
      if (String.valueOf(file.getFileName()).startsWith(COPY) && !hasOriginal(file, state)) {
        stray.add(file);
      }
    }
    return stray;
  }

  private static boolean hasOriginal(Path copy, StudyState state) throws IOException {
    try {
      LedgerEntry entry = Json.STORED.readValue(Files.readAllBytes(copy), LedgerEntry.class);
      return state.history().stream()
          .map(HistoryEntry::entry)
          .anyMatch(original -> original.equals(entry));
    } catch (JsonProcessingException damaged) {
      return false;
    }
  }

  private static String text(LedgerEntry entry) throws JsonProcessingException {
    return Json.STORED.writeValueAsString(entry) + "\n";
  }
}
