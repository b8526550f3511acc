package concord.api;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;

/** A user's file, as a driver that is asked to recognise it sees it. */
public interface InputFile {
  /** The most bytes that {@link #start} gives. */
  int START_BYTES = 256 * 1024;

  /** Without its folder. */
  String name();

  /** All of the file, from its start. */
  InputStream open() throws IOException;

  /** The file's first bytes, which are enough to recognise most formats. */
  default byte[] start() throws IOException {
    try (InputStream in = open()) {
      return in.readNBytes(START_BYTES);
    }
  }

  static InputFile of(String name, byte[] bytes) {
    byte[] copy = bytes.clone();
    return new InputFile() {
      @Override
      public String name() {
        return name;
      }

      @Override
      public InputStream open() {
        return new ByteArrayInputStream(copy);
      }
    };
  }
}
