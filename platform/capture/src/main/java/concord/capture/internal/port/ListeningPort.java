package concord.capture.internal.port;

import concord.common.internal.text.Format;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.SocketTimeoutException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Waits for a device to call, and serves one caller at a time. */
final class ListeningPort implements Port {
  private final String address;
  private final int number;
  private @Nullable ServerSocket server;

  ListeningPort(String address, int number) {
    this.address = address;
    this.number = number;
  }

  @Override
  public Optional<Link> connect() throws IOException {
    if (server == null) {
      server = bind();
    }
    try {
      return Optional.of(new SocketLink(server.accept()));
    } catch (SocketTimeoutException nobodyYet) {
      return Optional.empty();
    }
  }

  private ServerSocket bind() throws IOException {
    try {
      InetAddress local =
          address.isEmpty()
              ? InetAddress.getLoopbackAddress()
              : InetAddress.getAllByName(address)[0];
      ServerSocket bound = new ServerSocket(number, 1, local);
      bound.setSoTimeout((int) Link.READ_TIMEOUT.toMillis());
      return bound;
    } catch (IOException fault) {
      throw new IOException(
          "cannot listen on %s:%d (%s). Choose a free port and an address of this machine"
              .formatted(address, number, Format.fault(fault)),
          fault);
    }
  }

  @Override
  public void close() throws IOException {
    if (server != null) {
      server.close();
    }
  }
}
