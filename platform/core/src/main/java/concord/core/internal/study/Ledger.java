package concord.core.internal.study;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonProcessingException;
import concord.core.internal.support.Disk;
import concord.core.internal.support.Json;
import concord.core.internal.support.Notices;
import concord.core.internal.support.Refusal;
import concord.core.internal.support.Sha256;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The append-only, hash-chained list of a study's events. Callers hold the ledger's lock. */
final class Ledger {
  static final String FILE_NAME = "ledger.jsonl";

  private static final int FORMAT = 1;
  private static final Pattern VERSION = Pattern.compile("\\{\"format\":(\\d{1,9}),");
  private static final Pattern LINE =
      Pattern.compile("(\\{.*),\"hash\":\"([0-9a-f]{64})\"}", Pattern.DOTALL);

  private final Path file;
  private final Clock clock;
  private final Notices notices;

  Ledger(Path file, Clock clock, Notices notices) {
    this.file = file;
    this.clock = clock;
    this.notices = notices;
  }

  /** Every entry, with the chain checked. A last line that a crash tore is set aside. */
  List<LedgerEntry> read() throws IOException {
    if (!Files.exists(file)) {
      return List.of();
    }
    mendTail();
    List<LedgerEntry> entries = new ArrayList<>();
    for (String line :
        new String(Files.readAllBytes(file), UTF_8)
            .lines()
            .filter(line -> !line.isBlank())
            .toList()) {
      entries.add(parse(line, entries));
    }
    return entries;
  }

  /** Appends events after the entries just read: all of them or, on a full disk, none. */
  void append(List<LedgerEntry> existing, List<LedgerEvent> events) throws IOException {
    StringBuilder lines = new StringBuilder();
    String previous = head(existing);
    int seq = existing.size();
    for (LedgerEvent event : events) {
      Instant now = clock.instant().truncatedTo(ChronoUnit.MILLIS);
      String json =
          Json.STORED.writeValueAsString(
              new LedgerEntry(
                  FORMAT, ++seq, now, System.getProperty("user.name"), previous, event, null));
      String hashed = json.substring(0, json.length() - 1);
      previous = Sha256.of(hashed);
      lines.append(hashed).append(",\"hash\":\"").append(previous).append("\"}\n");
    }
    try (RandomAccessFile out = new RandomAccessFile(file.toFile(), "rw")) {
      long size = out.length();
      out.seek(size);
      try {
        out.write(lines.toString().getBytes(UTF_8));
        out.getFD().sync();
      } catch (IOException fault) {
        out.setLength(size);
        throw fault;
      }
    }
  }

  static String head(List<LedgerEntry> entries) {
    return entries.isEmpty() ? "" : requireNonNull(entries.get(entries.size() - 1).hash());
  }

  private LedgerEntry parse(String line, List<LedgerEntry> before) {
    int number = before.size() + 1;
    Matcher version = VERSION.matcher(line);
    if (version.lookingAt() && Integer.parseInt(version.group(1)) > FORMAT) {
      throw Refusal.newerFormat(
          file + ", line " + number + ",", Integer.parseInt(version.group(1)), FORMAT);
    }
    if (!isWhole(line)) {
      throw damaged(number, "it does not match its hash");
    }
    try {
      LedgerEntry entry = Json.STORED.readValue(line, LedgerEntry.class);
      if (entry.seq() != number || !head(before).equals(entry.previous())) {
        throw damaged(number, "it does not follow the line before it");
      }
      return entry;
    } catch (JsonProcessingException unknown) {
      throw new Refusal(
          "%s, line %d, holds an entry that this Concord does not know. Use a newer Concord."
              .formatted(file, number),
          unknown);
    }
  }

  private static boolean isWhole(String line) {
    Matcher parts = LINE.matcher(line);
    return parts.matches() && Sha256.of(parts.group(1)).equals(parts.group(2));
  }

  private void mendTail() throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    int end = bytes.length;
    while (end > 0 && bytes[end - 1] != '\n') {
      end--;
    }
    String tail = new String(bytes, end, bytes.length - end, UTF_8).strip();
    if (end == bytes.length) {
      return;
    }
    // A line that reaches its hash was not torn. If it is wrong, parsing says so.
    if (LINE.matcher(tail).lookingAt()) {
      Files.writeString(file, "\n", StandardOpenOption.APPEND);
    } else {
      Path aside = Disk.setAsideTail(file, end);
      notices.warn(
          "The last line of the ledger was only partly written. It has been moved to "
              + aside
              + ".");
    }
  }

  private Refusal damaged(int line, String why) {
    return new Refusal(
        "%s, line %d, has been changed or damaged: %s. Restore the ledger from a backup."
            .formatted(file, line, why));
  }
}
