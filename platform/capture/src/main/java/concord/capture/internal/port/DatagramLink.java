package concord.capture.internal.port;

import concord.common.internal.message.Notices;
import concord.study.internal.config.PortAddress;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.net.PortUnreachableException;
import java.net.SocketTimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * Datagrams to and from one host. Those of any other are dropped, so that two devices are never
 * mixed.
 */
final class DatagramLink implements Link {
  private final DatagramSocket socket;
  private final Notices notices;
  private final boolean followsSender;
  private volatile @Nullable InetSocketAddress peer;
  private boolean warned;

  private DatagramLink(DatagramSocket socket, @Nullable InetSocketAddress peer, Notices notices)
      throws IOException {
    this.socket = socket;
    this.peer = peer;
    this.followsSender = peer == null;
    this.notices = notices;
    socket.setSoTimeout((int) READ_TIMEOUT.toMillis());
  }

  /** The source port stays the same for as long as the link lives, as an IntelliVue demands. */
  static DatagramLink call(PortAddress.Udp address, Notices notices) throws IOException {
    InetSocketAddress device = new InetSocketAddress(address.host(), address.number());
    if (device.isUnresolved()) {
      throw new IOException(address + " names a host that cannot be found. Check the address");
    }
    DatagramSocket socket = new DatagramSocket();
    socket.connect(device);
    return new DatagramLink(socket, device, notices);
  }

  /** Belongs to the first host that sends, and answers at the port from which it last did. */
  static DatagramLink listen(PortAddress.ListenUdp address, Notices notices) throws IOException {
    try {
      return new DatagramLink(
          new DatagramSocket(LocalAddress.of(address.address(), address.number())), null, notices);
    } catch (IOException fault) {
      throw LocalAddress.unavailable(address.address(), address.number(), fault);
    }
  }

  @Override
  public int read(byte[] buffer) throws IOException {
    DatagramPacket packet = new DatagramPacket(buffer, buffer.length);
    try {
      socket.receive(packet);
    } catch (SocketTimeoutException | PortUnreachableException quiet) {
      return 0;
    }
    InetSocketAddress known = peer;
    if (known != null && !known.getAddress().equals(packet.getAddress())) {
      if (!warned) {
        notices.warn(
            "Datagrams from a second host, %s, are being dropped. Give each device a port of its own."
                .formatted(packet.getAddress().getHostAddress()));
      }
      warned = true;
      return 0;
    }
    if (followsSender) {
      peer = new InetSocketAddress(packet.getAddress(), packet.getPort());
    }
    return packet.getLength();
  }

  @Override
  public void write(byte[] bytes) throws IOException {
    InetSocketAddress target = peer;
    if (target == null) {
      return;
    }
    try {
      socket.send(new DatagramPacket(bytes, bytes.length, target));
    } catch (PortUnreachableException absent) {
      // The device is off. Requests are repeated, and its silence is reported.
    }
  }

  @Override
  public void close() {
    socket.close();
  }
}
