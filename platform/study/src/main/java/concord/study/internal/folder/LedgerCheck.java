package concord.study.internal.folder;

import static java.nio.charset.StandardCharsets.UTF_8;

import concord.common.internal.message.RefusedException;
import concord.study.internal.event.Account;
import concord.study.internal.event.GovernanceEvent;
import concord.study.internal.event.Privilege;
import concord.study.internal.ledger.LedgerEntry;
import concord.study.internal.ledger.LedgerFile;
import concord.study.internal.ledger.LedgerLine;
import concord.study.internal.ledger.SiteLedgers;
import concord.study.internal.state.Authority;
import concord.study.internal.state.StudyState;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Reads a ledger strictly, as an auditor would: every byte, every proof, and each user's right to
 * each entry. It changes nothing.
 */
public final class LedgerCheck {
  private LedgerCheck() {}

  /**
   * Of the study, or the unpacked archive, in a folder. Refuses at the first fault, since nothing
   * after it can be trusted.
   */
  public static StudyState of(Path folder) throws IOException {
    List<LedgerEntry> entries = entries(folder.resolve(LedgerFile.FILE_NAME));
    LedgerFile.checkHead(folder, entries);
    StudyState state = new StudyState(entries, new SiteLedgers(folder));
    for (String site :
        state.merges().stream().map(GovernanceEvent.Merged::site).distinct().toList()) {
      entries(SiteLedgers.file(folder, site));
    }
    return state;
  }

  private static List<LedgerEntry> entries(Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      throw new RefusedException(file + " is missing.");
    }
    List<LedgerEntry> entries = new ArrayList<>();
    Authority authority = new Authority();
    byte[] bytes = Files.readAllBytes(file);
    int from = 0;
    // What follows the last line end is a torn entry. If it was ever whole, the head says so.
    for (int to = 0; to < bytes.length; to++) {
      if (bytes[to] == '\n') {
        String line = new String(bytes, from, to - from, UTF_8);
        if (!Arrays.equals(line.getBytes(UTF_8), Arrays.copyOfRange(bytes, from, to))) {
          throw LedgerLine.damaged(file, entries.size() + 1, "it is not UTF-8");
        }
        LedgerEntry entry = LedgerLine.read(line, entries, file);
        checkRight(entry, line, authority, file);
        authority.apply(entry);
        entries.add(entry);
        from = to + 1;
      }
    }
    return entries;
  }

  private static void checkRight(LedgerEntry entry, String line, Authority authority, Path file) {
    String proof = entry.proof();
    Optional<String> key =
        authority
            .account(entry.user())
            .map(Account::publicKey)
            .filter(known -> proof != null && LedgerLine.isProvedBy(known, line, proof));
    Privilege needed = authority.needed(entry.event());
    if (proof != null && key.isEmpty() && needed != Privilege.NONE) {
      throw LedgerLine.damaged(
          file, entry.seq(), "it was not signed with the key of " + entry.user());
    }
    if (authority.objection(entry.user(), key, needed).isPresent()) {
      throw LedgerLine.damaged(
          file, entry.seq(), "it was made without the right to " + needed.action());
    }
  }
}
