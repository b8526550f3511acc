package concord.fhir.internal.push;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import concord.api.Attachment;

/** The text of a key or certificate, which Windows may have saved as UTF-16. */
final class SavedText {
  private SavedText() {}

  static String of(Attachment file) {
    byte[] bytes = file.bytes();
    boolean wide = bytes.length >= 2 && (bytes[0] & 0xfe) == 0xfe && (bytes[1] & 0xfe) == 0xfe;
    return new String(bytes, wide ? UTF_16 : UTF_8).replace("\uFEFF", "");
  }
}
