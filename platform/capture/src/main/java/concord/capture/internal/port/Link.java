package concord.capture.internal.port;

import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;

/** An open connection to a device. */
public interface Link extends Closeable {
  /** How long a read waits, and so how soon a reader notices that it should stop. */
  Duration READ_TIMEOUT = Duration.ofMillis(100);

  /**
   * Gives the number of bytes read, which is 0 if none came in time.
   *
   * @throws IOException once the connection is gone
   */
  int read(byte[] buffer) throws IOException;

  void write(byte[] bytes) throws IOException;
}
