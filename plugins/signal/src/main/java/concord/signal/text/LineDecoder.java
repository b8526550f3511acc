package concord.signal.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import concord.api.Connection;
import concord.api.Decoder;
import concord.api.DeviceTime;
import concord.api.Event;
import concord.api.Output;
import concord.api.Rejection;
import concord.api.Setting;
import concord.api.Settings;
import concord.api.UnreadableInputException;
import java.io.ByteArrayOutputStream;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A decoder that cuts bytes into lines for a {@link LineHandler}.
 *
 * <p>Lines end in CR, LF or both in either order. Files may be UTF-8, UTF-16 or Windows-1252, with
 * or without a byte-order mark; an Excel workbook gives the rows of one sheet, with tabs between
 * the cells. A line that is too long, or cut off by an interruption, is rejected. So is the first
 * after a port opens if it could be the rest of a line: 7,60 may have been 97,60.
 */
public final class LineDecoder implements Decoder {
  /** Room for a decay curve of 30,000 points. */
  public static final int LONGEST_LINE_BYTES = 256 * 1024;

  public static final Setting<String> SHEET =
      Setting.text("sheet", "The sheet to read in an Excel workbook; the first by default");

  private static final int NO_LINE_END = -1;

  private final Output output;
  private final LineHandler handler;
  private final LineFeeder feeder;
  private final ByteArrayOutputStream firstBytes = new ByteArrayOutputStream();
  private final Optional<String> sheet;
  private @Nullable Workbook workbook;
  private @Nullable Encoding encoding;
  private byte[] line = new byte[256];
  private int length;
  private boolean tooLong;
  private boolean mayLackStart;
  private @Nullable FirstLine first;
  private Duration now = Duration.ZERO;
  private int unpairedLineEnd = NO_LINE_END;
  private long number = 1;

  public LineDecoder(Output output, LineHandler handler) {
    this(output, Settings.of(List.of(), Map.of()), handler);
  }

  /** For a driver that declares {@link #SHEET}. */
  public LineDecoder(Output output, Settings settings, LineHandler handler) {
    this.output = output;
    this.sheet = settings.find(SHEET);
    this.handler = handler;
    this.feeder = new LineFeeder(output, handler);
  }

  @Override
  public void beginFile() {
    feeder.holdForPreview();
  }

  @Override
  public void accept(byte[] bytes) {
    if (encoding != null) {
      split(bytes, encoding);
      return;
    }
    if (workbook != null) {
      workbook.add(bytes);
      return;
    }
    firstBytes.writeBytes(bytes);
    if (firstBytes.size() < Encoding.BYTES_TO_TELL) {
      return;
    }
    if (Workbook.begins(firstBytes.toByteArray())) {
      workbook = new Workbook(sheet);
      workbook.add(firstBytes.toByteArray());
      firstBytes.reset();
    } else {
      begin(Encoding.of(firstBytes.toByteArray()));
    }
  }

  @Override
  public void interrupted() {
    if (encoding == null) {
      // This is a live port, where noise at power-up could pass for a byte-order mark.
      begin(Encoding.NARROW);
    }
    if (length > 0 || tooLong) {
      output.rejected(new Rejection("cut off when the connection ended", number));
      nextLine();
    }
    settleFirst(false);
    unpairedLineEnd = NO_LINE_END;
    feeder.release();
    handler.interrupted();
  }

  @Override
  public void tick(Duration elapsed) {
    now = elapsed;
  }

  @Override
  public void connected(Connection connection) {
    mayLackStart = connection == Connection.JOINED && !handler.detectsLostStart();
  }

  @Override
  public void finish() {
    Optional<String> remark = workbook == null ? Optional.empty() : workbook.read(feeder::feed);
    Encoding known = encoding == null ? begin(Encoding.of(firstBytes.toByteArray())) : encoding;
    endLine(known, false);
    settleFirst(false);
    try {
      feeder.release();
      handler.finish();
    } catch (UnreadableInputException unreadable) {
      throw remark
          .map(
              sheets ->
                  new UnreadableInputException(unreadable.getMessage() + ". Note that " + sheets))
          .orElse(unreadable);
    }
    remark.ifPresent(
        sheets -> output.event(new Event(Event.Kind.WARNING, sheets, DeviceTime.NONE)));
  }

  private Encoding begin(Encoding found) {
    encoding = found;
    if (found != Encoding.NARROW) {
      output.event(new Event(Event.Kind.DESCRIPTION, "The text is in UTF-16", DeviceTime.NONE));
    }
    byte[] bytes = firstBytes.toByteArray();
    firstBytes.reset();
    split(bytes, found);
    return found;
  }

  private void split(byte[] bytes, Encoding encoding) {
    for (int at = 0; at < bytes.length; ) {
      boolean atLineStart =
          encoding == Encoding.NARROW && length == 0 && !tooLong && !mayLackStart && first == null;
      int taken = atLineStart && !isLineEnd(bytes[at]) ? takeWholeLine(bytes, at) : 0;
      if (taken == 0) {
        take(bytes[at++], encoding);
      }
      at += taken;
    }
  }

  /**
   * Most lines are ASCII and come in one piece, and need no gathering. Gives how many bytes it
   * took: none unless such a line begins here.
   */
  private int takeWholeLine(byte[] bytes, int from) {
    CountLines.Shape shape = feeder.isHolding() ? null : handler.expected();
    CountLines lines = shape == null ? null : new CountLines(bytes, from, number, shape);
    return lines == null || lines.size() == 0
        ? takePlainLine(bytes, from)
        : takeCounts(lines, bytes) - from;
  }

  /** Gives where to go on: just after the first byte of their last line end. */
  private int takeCounts(CountLines lines, byte[] bytes) {
    for (int row = 0; row < lines.size(); row++) {
      try {
        handler.counts(lines, row);
      } catch (BadLineException bad) {
        output.rejected(bad.at(lines.line(row)));
      }
    }
    number += lines.size();
    int end = lines.end(lines.size() - 1);
    unpairedLineEnd = bytes[end];
    return end + 1;
  }

  private int takePlainLine(byte[] bytes, int from) {
    int end = from;
    while (end < bytes.length && (bytes[end] >= ' ' || bytes[end] == '\t')) {
      end++;
    }
    int size = end - from;
    if (size == 0 || size >= LONGEST_LINE_BYTES || end == bytes.length || !isLineEnd(bytes[end])) {
      return 0;
    }
    unpairedLineEnd = bytes[end];
    feeder.feed(new Line(number++, new String(bytes, from, size, ISO_8859_1), true));
    return size + 1;
  }

  private void take(byte next, Encoding encoding) {
    if (length == line.length) {
      makeRoom();
    }
    line[length++] = next;
    if (encoding.unitBytes() == 2 && length % 2 != 0) {
      return;
    }
    int unit = encoding.unitBefore(line, length);
    if (!isLineEnd(unit)) {
      unpairedLineEnd = NO_LINE_END;
      return;
    }
    length -= encoding.unitBytes();
    if (unpairedLineEnd != NO_LINE_END && unpairedLineEnd != unit) {
      unpairedLineEnd = NO_LINE_END;
    } else {
      unpairedLineEnd = unit;
      endLine(encoding, true);
    }
  }

  static boolean isLineEnd(int unit) {
    return unit == '\r' || unit == '\n';
  }

  private void makeRoom() {
    if (line.length < LONGEST_LINE_BYTES) {
      line = Arrays.copyOf(line, line.length * 2);
    } else {
      tooLong = true;
      length = 0;
    }
  }

  private void endLine(Encoding encoding, boolean terminated) {
    if (tooLong) {
      output.rejected(new Rejection("longer than " + LONGEST_LINE_BYTES / 1024 + " KiB", number));
      nextLine();
      return;
    }
    Line whole = new Line(number, withoutPadding(encoding.decode(line, length)), terminated);
    boolean isInDoubt = mayLackStart && FirstLine.isInDoubt(whole);
    nextLine();
    if (first != null && !whole.text().isBlank()) {
      settleFirst(first.isConfirmedBy(whole, now));
    }
    if (isInDoubt) {
      first = new FirstLine(whole, now);
    } else {
      feeder.feed(whole);
    }
  }

  private void settleFirst(boolean isWhole) {
    FirstLine held = first;
    first = null;
    if (held != null && isWhole) {
      feeder.feed(held.line());
    } else if (held != null) {
      output.rejected(held.rejection());
    }
  }

  private void nextLine() {
    length = 0;
    tooLong = false;
    mayLackStart = false;
    number++;
  }

  private static String withoutPadding(String text) {
    int from = 0;
    int to = text.length();
    while (from < to && isPadding(text.charAt(from))) {
      from++;
    }
    while (from < to && isPadding(text.charAt(to - 1))) {
      to--;
    }
    return text.substring(from, to);
  }

  /** A byte-order mark, the NUL of a port being powered up, or the DOS end-of-file mark. */
  private static boolean isPadding(char character) {
    return character == '\uFEFF' || character == 0 || character == 0x1a;
  }
}
