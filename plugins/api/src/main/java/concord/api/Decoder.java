package concord.api;

import java.time.Duration;

/**
 * Turns a device's bytes into calls on an {@link Output}.
 *
 * <p>The result must not depend on how the bytes are cut into chunks. Input that cannot be used is
 * {@linkplain Output#rejected rejected}. A decoder that throws is reported and replaced by a new
 * one.
 */
public interface Decoder {
  /**
   * Called before any bytes if they come from a file. Nobody waits for a file's values, so the
   * decoder may hold input back and look ahead.
   */
  default void beginFile() {}

  /**
   * Takes the next bytes. The array belongs to the decoder.
   *
   * @throws UnreadableInputException if the stream as a whole cannot be read with these settings
   */
  void accept(byte[] bytes);

  /**
   * Time has passed. Called before each chunk, and several times a second while a port is idle.
   *
   * @param elapsed since the recording began; never decreases
   */
  default void tick(Duration elapsed) {}

  /**
   * Bytes may have been lost here, as when a cable is pulled or a live recording stops. What came
   * before must not be joined to what comes next.
   */
  default void interrupted() {}

  /**
   * A live connection has been made, after any {@link #interrupted}. A driver whose device must be
   * asked for data {@linkplain Output#send sends} its first request here. It is also called when a
   * journal is decoded again, where nothing is really sent.
   */
  default void connected(Connection connection) {}

  /**
   * The recording is about to close the connection, so this is the time to {@linkplain Output#send
   * send} a goodbye. Emit nothing else: it is not called when a journal is decoded again.
   */
  default void disconnecting() {}

  /** No more bytes will come. Emit whatever is held back. */
  default void finish() {}
}
