package concord.capture.internal.decoding;

import concord.common.internal.io.Disk;
import concord.common.internal.io.Sha256;
import concord.common.internal.message.Notices;
import concord.common.internal.text.Format;
import concord.study.internal.event.JournalSummary;
import concord.study.internal.journal.JournalEntry;
import concord.study.internal.journal.JournalReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Optional;

/** What a finished raw journal holds. A torn tail is set aside as it is found. */
public final class JournalScan {
  private final Path file;
  private long receivedBytes;
  private long damagedBytes;
  private int disconnections;
  private Duration lastEntry = Duration.ZERO;
  private Duration lastReceived = Duration.ZERO;
  private Duration longestSilence = Duration.ZERO;

  public JournalScan(Path file, Notices notices) throws IOException {
    this.file = file;
    long end;
    try (JournalReader journal = new JournalReader(file)) {
      for (Optional<JournalEntry> entry = journal.next();
          entry.isPresent();
          entry = journal.next()) {
        note(entry.get());
      }
      damagedBytes = journal.damagedBytes();
      end = journal.position();
    }
    if (damagedBytes > 0) {
      notices.warn(
          "%s is damaged: %s could not be read. The rest is intact."
              .formatted(file, Format.count(damagedBytes, "byte")));
    }
    long torn = Files.size(file) - end;
    if (torn > 0) {
      damagedBytes += torn;
      notices.warn(
          "The last %s of a journal were only partly written. They have been moved to %s."
              .formatted(Format.count(torn, "byte"), Disk.setAsideTail(file, end)));
    }
  }

  private void note(JournalEntry entry) {
    lastEntry = longer(lastEntry, entry.arrival());
    if (entry.kind() == JournalEntry.Kind.RECEIVED) {
      receivedBytes += entry.bytes().length;
      longestSilence = longer(longestSilence, entry.arrival().minus(lastReceived));
      lastReceived = entry.arrival();
    } else if (entry.kind() == JournalEntry.Kind.LOST) {
      disconnections++;
    }
  }

  public Duration lastEntry() {
    return lastEntry;
  }

  public JournalSummary summary(Duration recordingLength, long unwrittenBytes) throws IOException {
    Duration silence =
        longer(longestSilence, recordingLength.minus(lastReceived)).truncatedTo(ChronoUnit.MILLIS);
    return new JournalSummary(
        String.valueOf(file.getFileName()),
        Sha256.of(file),
        receivedBytes,
        disconnections,
        silence,
        unwrittenBytes,
        damagedBytes);
  }

  private static Duration longer(Duration first, Duration second) {
    return first.compareTo(second) >= 0 ? first : second;
  }
}
