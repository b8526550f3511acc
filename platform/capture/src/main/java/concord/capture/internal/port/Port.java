package concord.capture.internal.port;

import concord.api.LineSettings;
import concord.study.internal.config.PortAddress;
import java.io.Closeable;
import java.io.IOException;
import java.util.Optional;

/** Opens connections to one device, as often as it must reconnect. */
public interface Port extends Closeable {
  /** The port at an address. Nothing is opened until it connects. */
  static Port at(PortAddress address, LineSettings line) {
    if (address instanceof PortAddress.Tcp tcp) {
      return () -> Optional.of(SocketLink.call(tcp.host(), tcp.number()));
    } else if (address instanceof PortAddress.Listen listen) {
      return new ListeningPort(listen.address(), listen.number());
    }
    return () -> Optional.of(SerialLink.open(address.toString(), line));
  }

  /**
   * Tries once. Empty if all is well but nobody has called yet.
   *
   * @throws IOException with a message that names the cause and the remedy
   */
  Optional<Link> connect() throws IOException;

  @Override
  default void close() throws IOException {}
}
