package concord.study.internal.ledger;

import concord.common.internal.message.RefusedException;
import concord.common.internal.text.Format;
import concord.study.internal.event.GovernanceEvent;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The ledgers of the sites that were merged into a study, each kept as it came. */
public final class SiteLedgers {
  private final Path study;
  private final Map<String, List<LedgerEntry>> read = new HashMap<>();

  public SiteLedgers(Path study) {
    this.study = study;
  }

  public static Path file(Path study, String site) {
    return study.resolve("sites").resolve(site + ".jsonl");
  }

  /** The entries that a merge vouches for. A later merge may have made the file longer. */
  public List<LedgerEntry> upTo(GovernanceEvent.Merged merged) {
    Path file = file(study, merged.site());
    List<LedgerEntry> entries =
        read.computeIfAbsent(
            merged.site(),
            site -> {
              try {
                return LedgerFile.entries(file);
              } catch (IOException fault) {
                throw new RefusedException(
                    "The ledger of a merged site cannot be read: "
                        + Format.fault(fault)
                        + ". Restore it from a backup.",
                    fault);
              }
            });
    if (entries.size() < merged.entries()
        || !LedgerFile.head(entries.subList(0, merged.entries())).equals(merged.head())) {
      throw new RefusedException(
          file + " is not the ledger that was merged. Restore it from a backup.");
    }
    return entries.subList(0, merged.entries());
  }
}
