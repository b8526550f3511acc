package concord.capture.internal.port;

import concord.api.LineSettings;
import concord.common.internal.message.Notices;
import concord.study.internal.config.PortAddress;
import java.io.Closeable;
import java.io.IOException;
import java.util.Optional;

/** Opens connections to one device, as often as it must reconnect. */
public interface Port extends Closeable {
  /** The port at an address. Nothing is opened until it connects. */
  static Port at(PortAddress address, LineSettings line, Notices notices) {
    if (address instanceof PortAddress.Tcp tcp) {
      return () -> Optional.of(SocketLink.call(tcp.host(), tcp.number()));
    } else if (address instanceof PortAddress.Listen listen) {
      return new ListeningPort(listen, notices);
    } else if (address instanceof PortAddress.Udp udp) {
      return () -> Optional.of(DatagramLink.call(udp, notices));
    } else if (address instanceof PortAddress.ListenUdp listen) {
      return () -> Optional.of(DatagramLink.listen(listen, notices));
    } else if (address instanceof PortAddress.Bluetooth) {
      return new RelayPort();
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
