package concord.monitors.internal.intellivue;

import concord.api.Connection;
import concord.api.Rejection;
import java.util.function.Consumer;

/** How messages travel: in frames on a serial line, or bare in datagrams. */
interface Transport {
  static Transport of(
      Connection connection, Consumer<byte[]> messages, Consumer<Rejection> rejections) {
    return connection == Connection.DATAGRAMS
        ? new DatagramTransport(messages, rejections)
        : new SerialTransport(messages, rejections);
  }

  void accept(byte[] bytes);

  /** Drops a message that has begun. */
  void abandon();

  /** Time has passed since the last bytes. */
  default void timePassed() {}

  /** A message as it is sent. */
  byte[] wrap(byte[] message);
}
