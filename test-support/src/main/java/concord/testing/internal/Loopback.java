package concord.testing.internal;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;

/** Ports on which a test plays a device. */
public final class Loopback {
  private static final int PATIENCE_MILLIS = 60_000;

  private Loopback() {}

  /** On any free port. It gives up waiting for a call, which no test's time-out could interrupt. */
  public static ServerSocket listen() throws IOException {
    ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
    socket.setSoTimeout(PATIENCE_MILLIS);
    return socket;
  }
}
