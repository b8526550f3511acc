package concord.signal.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Arrays;

/**
 * Consecutive lines of bare whole numbers. Sensors send them by the million, so they are read in
 * one pass over the bytes, and become text only if someone asks for that. Rows and columns are
 * counted from 0.
 */
public final class CountLines {
  private static final long[] POWERS_OF_TEN = {
    1, 10, 100, 1000, 10_000, 100_000, 1_000_000, 10_000_000
  };

  /** A number has up to 15 digits, all of which a double holds. With its sign, it fits in here. */
  private static final int ROOM_FOR_A_NUMBER = 2 * Digits.AT_ONCE;

  private static final String PADDED_END = "\n".repeat(ROOM_FOR_A_NUMBER);

  /** More at once would no longer fit in a processor's cache. */
  private static final int ENOUGH_COUNTS = 2048;

  private final byte[] bytes;
  private final long firstNumber;
  private final int width;
  private double[] counts;
  private int[] starts = new int[2];
  private int size;

  /** So many numbers in a line, with one mark between each two. */
  public record Shape(char mark, int width) {}

  /**
   * Reads from the start of a line, until one has another shape or lies too near the end of the
   * bytes.
   */
  CountLines(byte[] bytes, int from, long firstNumber, Shape shape) {
    this.bytes = bytes;
    this.firstNumber = firstNumber;
    this.width = shape.width();
    this.counts = new double[width];
    starts[0] = from;
    read(shape.mark());
  }

  /** That one line if it is whole and has this shape, and otherwise none. */
  public static CountLines of(Line line, Shape shape) {
    String text = line.terminated() ? line.text() + PADDED_END : "";
    return new CountLines(text.getBytes(ISO_8859_1), 0, line.number(), shape);
  }

  public int size() {
    return size;
  }

  public int width() {
    return width;
  }

  public double count(int row, int column) {
    return counts[row * width + column];
  }

  /** As {@link Line#number}. */
  public long number(int row) {
    return firstNumber + row;
  }

  /** The line as it was written. */
  public Line line(int row) {
    return new Line(
        number(row), new String(bytes, starts[row], end(row) - starts[row], ISO_8859_1), true);
  }

  /** Where the line's text ends among the bytes. */
  int end(int row) {
    int last = starts[row + 1] - 1;
    return LineDecoder.isLineEnd(bytes[last - 1]) ? last - 1 : last;
  }

  private void read(char mark) {
    for (int end = readLine(mark); end >= 0; end = readLine(mark)) {
      if (end - starts[size] >= LineDecoder.LONGEST_LINE_BYTES) {
        return;
      }
      boolean paired =
          end + 1 < bytes.length
              && bytes[end + 1] != bytes[end]
              && LineDecoder.isLineEnd(bytes[end + 1]);
      starts[++size] = end + (paired ? 2 : 1);
      if (size * width >= ENOUGH_COUNTS) {
        return;
      }
      if (size * width == counts.length) {
        counts = Arrays.copyOf(counts, 4 * counts.length);
        starts = Arrays.copyOf(starts, 4 * size + 1);
      }
    }
  }

  /** Gives where the next line's text ends, or -1 if it has another shape. */
  private int readLine(char mark) {
    int at = starts[size];
    for (int column = 0; at + ROOM_FOR_A_NUMBER < bytes.length; column++) {
      boolean negative = bytes[at] == '-';
      if (negative) {
        at++;
      }
      long word = Digits.word(bytes, at);
      int digits = Digits.leading(word);
      if (digits == 0) {
        return -1;
      }
      long count = Digits.value(word, digits);
      at += digits;
      if (bytes[at] >= '0' && bytes[at] <= '9') {
        word = Digits.word(bytes, at);
        digits = Math.min(Digits.leading(word), POWERS_OF_TEN.length - 1);
        count = count * POWERS_OF_TEN[digits] + Digits.value(word, digits);
        at += digits;
      }
      counts[size * width + column] = (double) (negative ? -count : count);
      if (column == width - 1) {
        return LineDecoder.isLineEnd(bytes[at]) ? at : -1;
      }
      if (bytes[at++] != mark) {
        return -1;
      }
    }
    return -1;
  }
}
