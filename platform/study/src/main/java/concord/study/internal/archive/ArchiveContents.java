package concord.study.internal.archive;

import java.time.Instant;
import java.util.List;
import java.util.Map;

/**
 * The first file of an archive, which lists the others.
 *
 * @param head of the ledger
 * @param files the size in bytes of each, by name
 */
record ArchiveContents(
    int format,
    String study,
    String title,
    Instant made,
    String head,
    List<String> recordings,
    Map<String, Long> files) {
  static final String FILE_NAME = "concord-archive.json";
  static final int FORMAT = 1;
}
