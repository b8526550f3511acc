package concord.vital.internal;

import concord.api.Decoder;
import concord.api.DeviceTime;
import concord.api.Event;
import concord.api.Output;
import concord.api.UnreadableInputException;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.zip.CRC32;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.jspecify.annotations.Nullable;

/**
 * Unpacks gzip as its bytes come, for another decoder. Java's own reader must pull them instead.
 */
final class Gunzip implements Decoder {
  private static final int FIXED_HEADER_BYTES = 10;
  private static final int MAX_HEADER_BYTES = 70_000;
  private static final int TRAILER_BYTES = 8;

  private final Decoder contents;
  private final Output output;
  private final ByteArrayOutputStream framing = new ByteArrayOutputStream();
  private final CRC32 crc = new CRC32();
  private final byte[] piece = new byte[1 << 16];
  private @Nullable Inflater inflater;
  private boolean inTrailer;

  Gunzip(Decoder contents, Output output) {
    this.contents = contents;
    this.output = output;
  }

  @Override
  public void accept(byte[] bytes) {
    for (int at = 0; at < bytes.length; ) {
      if (inflater == null) {
        takeFraming(bytes[at++]);
      } else {
        at = inflate(inflater, bytes, at);
      }
    }
  }

  @Override
  public void finish() {
    if (inflater != null || inTrailer || framing.size() > 0) {
      output.event(
          new Event(
              Event.Kind.WARNING,
              "the file is cut short, as when its recorder was not closed. Its whole records are read, but cannot be checked for damage",
              DeviceTime.NONE));
    }
    contents.finish();
  }

  /** Gives where to go on. */
  private int inflate(Inflater current, byte[] bytes, int from) {
    current.setInput(bytes, from, bytes.length - from);
    try {
      for (int count; (count = current.inflate(piece)) > 0; ) {
        crc.update(piece, 0, count);
        contents.accept(Arrays.copyOf(piece, count));
      }
    } catch (DataFormatException garbled) {
      throw damaged();
    }
    int left = current.getRemaining();
    if (current.finished()) {
      current.end();
      inflater = null;
      inTrailer = true;
    }
    return bytes.length - left;
  }

  private void takeFraming(byte next) {
    framing.write(next);
    if (inTrailer && framing.size() == TRAILER_BYTES) {
      if (ByteBuffer.wrap(framing.toByteArray()).order(ByteOrder.LITTLE_ENDIAN).getInt()
          != (int) crc.getValue()) {
        throw damaged();
      }
      framing.reset();
      crc.reset();
      inTrailer = false;
    } else if (!inTrailer
        && framing.size() >= FIXED_HEADER_BYTES
        && isWholeHeader(framing.toByteArray())) {
      framing.reset();
      inflater = new Inflater(true);
    }
  }

  /** Its flags announce an extra field, a name, a comment and a check, in that order. */
  private static boolean isWholeHeader(byte[] header) {
    if (header[0] != 0x1f || header[1] != (byte) 0x8b || header.length > MAX_HEADER_BYTES) {
      throw new UnreadableInputException(
          "it is not a Vital Recorder file, which would be compressed with gzip");
    }
    int at = FIXED_HEADER_BYTES;
    if ((header[3] & 4) != 0) {
      at += header.length < at + 2 ? 2 : 2 + (header[at] & 0xff) + ((header[at + 1] & 0xff) << 8);
    }
    for (int texts = Integer.bitCount(header[3] & 0x18); texts > 0; at++) {
      if (at >= header.length) {
        return false;
      }
      texts -= header[at] == 0 ? 1 : 0;
    }
    return header.length == at + (header[3] & 2);
  }

  private static UnreadableInputException damaged() {
    return new UnreadableInputException(
        "its compressed data is damaged, so none of its values can be trusted. Copy the file again");
  }
}
