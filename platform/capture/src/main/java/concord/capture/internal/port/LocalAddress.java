package concord.capture.internal.port;

import concord.common.internal.text.Format;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;

/** Where Concord listens: on loopback, unless the user names an address of this machine. */
final class LocalAddress {
  private LocalAddress() {}

  static InetSocketAddress of(String address, int number) throws UnknownHostException {
    return new InetSocketAddress(
        address.isEmpty() ? InetAddress.getLoopbackAddress() : InetAddress.getAllByName(address)[0],
        number);
  }

  static IOException unavailable(String address, int number, IOException cause) {
    return new IOException(
        "cannot listen on %s:%d (%s). Choose a free port and an address of this machine"
            .formatted(address, number, Format.fault(cause)),
        cause);
  }
}
