package concord.monitors.internal.common;

import concord.api.Rejection;
import java.io.ByteArrayOutputStream;
import java.util.function.Consumer;

/**
 * Frames between delimiter bytes. Inside, a delimiter or the escape byte is sent as the escape byte
 * and itself with bit 5 flipped.
 */
public final class StuffedFrames {
  private static final int ESCAPE = 0x7d;
  private static final int FLIPPED_BIT = 0x20;

  /** Several times the longest frame of either protocol. */
  private static final int MAX_BYTES = 1 << 14;

  private final int start;
  private final int end;
  private final Consumer<byte[]> frames;
  private final Consumer<Rejection> rejections;
  private final ByteArrayOutputStream frame = new ByteArrayOutputStream();
  private boolean inFrame;
  private boolean escaped;

  /** The two delimiters may be the same byte. */
  public StuffedFrames(
      int start, int end, Consumer<byte[]> frames, Consumer<Rejection> rejections) {
    this.start = start;
    this.end = end;
    this.frames = frames;
    this.rejections = rejections;
  }

  public static byte[] wrap(int start, byte[] contents, int end) {
    ByteArrayOutputStream sent = new ByteArrayOutputStream();
    sent.write(start);
    for (byte signed : contents) {
      int next = Byte.toUnsignedInt(signed);
      if (next == start || next == end || next == ESCAPE) {
        sent.write(ESCAPE);
        sent.write(next ^ FLIPPED_BIT);
      } else {
        sent.write(next);
      }
    }
    sent.write(end);
    return sent.toByteArray();
  }

  public void accept(byte[] bytes) {
    for (byte next : bytes) {
      take(Byte.toUnsignedInt(next));
    }
  }

  /** Drops a frame that has begun. */
  public void abandon() {
    if (frame.size() > 0) {
      rejections.accept(Rejection.of("a frame was cut short"));
    }
    frame.reset();
    inFrame = false;
    escaped = false;
  }

  private void take(int next) {
    if (next == end && !escaped && frame.size() > 0) {
      byte[] whole = frame.toByteArray();
      frame.reset();
      frames.accept(whole);
    }
    if (next == start || next == end || frame.size() > MAX_BYTES) {
      abandon();
      inFrame = next == start;
    } else if (inFrame && next == ESCAPE && !escaped) {
      escaped = true;
    } else if (inFrame) {
      frame.write(escaped ? next ^ FLIPPED_BIT : next);
      escaped = false;
    }
  }
}
