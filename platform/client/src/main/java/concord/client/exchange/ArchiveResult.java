package concord.client.exchange;

/**
 * What was sealed into an archive.
 *
 * @param head the hash of the ledger's last entry
 * @param sha256 of the archive's file
 */
public record ArchiveResult(int recordings, String head, String sha256) {}
