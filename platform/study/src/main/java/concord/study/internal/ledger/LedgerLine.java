package concord.study.internal.ledger;

import com.fasterxml.jackson.core.JsonProcessingException;
import concord.common.internal.io.Json;
import concord.common.internal.io.Sha256;
import concord.common.internal.message.RefusedException;
import concord.study.internal.event.LedgerEvent;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The text of one entry: its JSON, then any proof, then the hash of all that. */
public final class LedgerLine {
  static final int FORMAT = 1;

  private static final String PROOF = ",\"proof\":\"";
  private static final Pattern VERSION = Pattern.compile("\\{\"format\":(\\d{1,9}),");
  private static final Pattern LINE =
      Pattern.compile("(\\{.*),\"hash\":\"([0-9a-f]{64})\"}", Pattern.DOTALL);

  private LedgerLine() {}

  public static String write(List<LedgerEntry> before, Instant time, Actor actor, LedgerEvent event)
      throws JsonProcessingException {
    String json =
        Json.STORED.writeValueAsString(
            new LedgerEntry(
                FORMAT,
                before.size() + 1,
                time,
                actor.name(),
                LedgerFile.head(before),
                event,
                null,
                null));
    String signed = json.substring(0, json.length() - 1);
    String hashed =
        signed + actor.key().map(key -> PROOF + Ed25519.sign(key, signed) + "\"").orElse("");
    return hashed + ",\"hash\":\"" + Sha256.of(hashed) + "\"}";
  }

  /** Refuses a line that is not whole, or does not follow the others. */
  public static LedgerEntry read(String line, List<LedgerEntry> before, Path file) {
    int number = before.size() + 1;
    Matcher version = VERSION.matcher(line);
    if (version.lookingAt() && Integer.parseInt(version.group(1)) > FORMAT) {
      throw RefusedException.newerFormat(
          file + ", line " + number + ",", Integer.parseInt(version.group(1)), FORMAT);
    }
    Matcher parts = LINE.matcher(line);
    if (!parts.matches() || !Sha256.of(parts.group(1)).equals(parts.group(2))) {
      throw damaged(file, number, "it does not match its hash");
    }
    try {
      LedgerEntry entry = Json.STORED.readValue(line, LedgerEntry.class);
      if (entry.seq() != number || !LedgerFile.head(before).equals(entry.previous())) {
        throw damaged(file, number, "it does not follow the line before it");
      }
      return entry;
    } catch (JsonProcessingException unknown) {
      throw new RefusedException(
          "%s, line %d, holds an entry that this Concord does not know. Use a newer Concord."
              .formatted(file, number),
          unknown);
    }
  }

  /** A line that reaches its hash was not torn by a crash. */
  public static boolean isFinished(String line) {
    return LINE.matcher(line).lookingAt();
  }

  public static boolean isProvedBy(String publicKey, String line, String proof) {
    int end = line.lastIndexOf(PROOF);
    return end > 0 && Ed25519.verifies(publicKey, line.substring(0, end), proof);
  }

  public static RefusedException damaged(Path file, int line, String why) {
    return new RefusedException(
        "%s, line %d, has been changed or damaged: %s. Restore the ledger from a backup."
            .formatted(file, line, why));
  }
}
