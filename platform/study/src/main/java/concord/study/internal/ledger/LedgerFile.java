package concord.study.internal.ledger;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import concord.common.internal.message.RefusedException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Reads a ledger's file and the file that names its last entry. */
public final class LedgerFile {
  public static final String FILE_NAME = "ledger.jsonl";

  /** Names the last entry, since a chain that is cut short is still a chain. */
  public static final String HEAD_NAME = "ledger.head";

  public static final String HEAD_FORMAT = "concord-head 1\n";

  private LedgerFile() {}

  public static String head(List<LedgerEntry> entries) {
    return entries.isEmpty() ? "" : requireNonNull(entries.get(entries.size() - 1).hash());
  }

  public static void checkHead(Path folder, List<LedgerEntry> entries) throws IOException {
    Path kept = folder.resolve(HEAD_NAME);
    if (Files.exists(kept)) {
      String head =
          new String(Files.readAllBytes(kept), UTF_8)
              .replace("\r", "")
              .replace(HEAD_FORMAT, "")
              .strip();
      if (entries.stream().noneMatch(entry -> head.equals(entry.hash()))) {
        throw new RefusedException(
            "%s lacks the entry that %s names, so entries have been cut off its end. Restore the ledger from a backup."
                .formatted(folder.resolve(FILE_NAME), HEAD_NAME));
      }
    }
  }

  /** Of any ledger, whatever line ends an editor gave it. */
  public static List<LedgerEntry> entries(Path file) throws IOException {
    List<LedgerEntry> entries = new ArrayList<>();
    new String(Files.readAllBytes(file), UTF_8)
        .lines()
        .filter(line -> !line.isBlank())
        .forEach(line -> entries.add(LedgerLine.read(line, entries, file)));
    return entries;
  }
}
