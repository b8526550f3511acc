package concord.api;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

/** A file that a setting names. The platform reads it, and keeps a copy with each recording. */
public final class Attachment {
  private final String name;
  private final byte[] bytes;

  public Attachment(String name, byte[] bytes) {
    this.name = name;
    this.bytes = bytes.clone();
  }

  /** Without its folder. */
  public String name() {
    return name;
  }

  public byte[] bytes() {
    return bytes.clone();
  }

  /** As UTF-8, or as UTF-16 after its byte-order mark, which Windows may write. No mark is kept. */
  public String text() {
    boolean wide = bytes.length >= 2 && (bytes[0] & 0xfe) == 0xfe && (bytes[1] & 0xfe) == 0xfe;
    return new String(bytes, wide ? UTF_16 : UTF_8).replace("\uFEFF", "");
  }
}
