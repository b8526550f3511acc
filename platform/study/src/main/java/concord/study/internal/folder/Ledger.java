package concord.study.internal.folder;

import static java.nio.charset.StandardCharsets.UTF_8;

import concord.common.internal.io.Disk;
import concord.common.internal.io.OpenFile;
import concord.common.internal.message.Notices;
import concord.common.internal.text.Format;
import concord.study.internal.event.LedgerEvent;
import concord.study.internal.ledger.Actor;
import concord.study.internal.ledger.LedgerEntry;
import concord.study.internal.ledger.LedgerFile;
import concord.study.internal.ledger.LedgerLine;
import concord.study.internal.ledger.SiteLedgers;
import concord.study.internal.state.StudyState;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Clock;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;

/** The append-only, hash-chained list of a study's events. Callers hold the ledger's lock. */
final class Ledger {

  private final Path folder;
  private final Path file;
  private final Clock clock;
  private final Notices notices;
  private String stamp = "";
  private StudyState state;

  Ledger(Path folder, Clock clock, Notices notices) {
    this.folder = folder;
    this.file = folder.resolve(LedgerFile.FILE_NAME);
    this.clock = clock;
    this.notices = notices;
    this.state = stateOf(List.of());
  }

  /** With the chain checked. A last line that a crash tore is set aside. */
  synchronized StudyState read() throws IOException {
    if (!Files.exists(file)) {
      LedgerFile.checkHead(folder, List.of());
    } else if (!stamp().equals(stamp)) {
      mendTail();
      List<LedgerEntry> entries = LedgerFile.entries(file);
      LedgerFile.checkHead(folder, entries);
      state = stateOf(entries);
      stamp = stamp();
    }
    return state;
  }

  /** Appends events after the state just read: all of them or, on a full disk, none. */
  synchronized void append(Actor actor, List<LedgerEvent> events) throws IOException {
    List<LedgerEntry> entries = new ArrayList<>(state.entries());
    StringBuilder lines = new StringBuilder();
    for (LedgerEvent event : events) {
      String line =
          LedgerLine.write(entries, clock.instant().truncatedTo(ChronoUnit.MILLIS), actor, event);
      entries.add(LedgerLine.read(line, entries, file));
      lines.append(line).append('\n');
    }
    StudyState next = stateOf(entries);
    try (OpenFile out = OpenFile.toWrite(file)) {
      long size = out.size();
      try {
        out.write(size, lines.toString().getBytes(UTF_8));
        out.sync();
      } catch (IOException fault) {
        out.truncate(size);
        throw fault;
      }
    }
    state = next;
    stamp = stamp();
    try {
      Disk.replace(
          folder.resolve(LedgerFile.HEAD_NAME), LedgerFile.HEAD_FORMAT + next.head() + "\n");
      Disk.syncFolder(folder.toAbsolutePath());
    } catch (IOException fault) {
      // The entries stand, and a head that lags is still a true one.
      notices.warn(
          LedgerFile.HEAD_NAME + " could not be brought up to date: " + Format.fault(fault) + ".");
    }
  }

  private StudyState stateOf(List<LedgerEntry> entries) {
    return new StudyState(entries, new SiteLedgers(folder));
  }

  private String stamp() throws IOException {
    BasicFileAttributes now = Files.readAttributes(file, BasicFileAttributes.class);
    return now.fileKey() + " " + now.lastModifiedTime() + " " + now.size();
  }

  private void mendTail() throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    int end = bytes.length;
    while (end > 0 && bytes[end - 1] != '\n') {
      end--;
    }
    if (end == bytes.length) {
      return;
    }
    if (LedgerLine.isFinished(new String(bytes, end, bytes.length - end, UTF_8).strip())) {
      Files.writeString(file, "\n", StandardOpenOption.APPEND);
    } else {
      notices.warn(
          "The last line of the ledger was only partly written. It has been moved to "
              + Disk.setAsideTail(file, end)
              + ".");
    }
  }
}
