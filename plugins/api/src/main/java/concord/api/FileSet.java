package concord.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Several files as one stream of bytes, which is how the platform journals and decodes a file with
 * its {@linkplain Driver#companionsOf companions}. Each file follows a line with its length and
 * name. As a decoder, this takes such a stream apart again.
 */
public final class FileSet implements Decoder {
  private static final Pattern HEADING = Pattern.compile("concord-file (\\d{1,18}) (.+)");
  private static final int MAX_HEADING_BYTES = 1024;

  private final Function<String, Decoder> decoders;
  private final ByteArrayOutputStream heading = new ByteArrayOutputStream();
  private @Nullable Decoder current;
  private long left;

  /** {@code decoders} gives one for each file, by its name, once the one before has finished. */
  public FileSet(Function<String, Decoder> decoders) {
    this.decoders = decoders;
  }

  /** What stands before a file's bytes. */
  public static byte[] heading(String name, long length) {
    return ("concord-file " + length + " " + name + "\n").getBytes(UTF_8);
  }

  @Override
  public void accept(byte[] bytes) {
    for (int at = 0; at < bytes.length; ) {
      if (current == null) {
        takeHeading(bytes[at++]);
      } else {
        int count = (int) Math.min(left, bytes.length - at);
        current.accept(Arrays.copyOfRange(bytes, at, at + count));
        at += count;
        left -= count;
      }
      if (left == 0) {
        endFile();
      }
    }
  }

  @Override
  public void finish() {
    endFile();
  }

  private void endFile() {
    Decoder ended = current;
    current = null;
    if (ended != null) {
      ended.finish();
    }
  }

  private void takeHeading(byte next) {
    if (next != '\n' && heading.size() < MAX_HEADING_BYTES) {
      heading.write(next);
      return;
    }
    Matcher parts = HEADING.matcher(heading.toString(UTF_8));
    if (!parts.matches()) {
      throw new UnreadableInputException(
          "it names no other files, so it is not the header of a set of them. Give the header's file");
    }
    heading.reset();
    left = Long.parseLong(parts.group(1));
    current = decoders.apply(parts.group(2));
    current.beginFile();
  }
}
