package concord.testing.internal;

import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.concurrent.ThreadLocalRandom;

/** Ports on which a test plays a device. */
public final class Loopback {
  private static final int PATIENCE_MILLIS = 60_000;

  /** No system hands these out by itself. */
  private static final int FIRST_FIXED_PORT = 20_000;

  private static final int FIXED_PORTS = 10_000;

  private Loopback() {}

  /** For the product to listen on. Unlike a port just freed, no other socket will be given it. */
  public static int unusedPort() throws IOException {
    while (true) {
      int port = FIRST_FIXED_PORT + ThreadLocalRandom.current().nextInt(FIXED_PORTS);
      try (ServerSocket free = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
        return free.getLocalPort();
      } catch (BindException taken) {
        // Another is tried.
      }
    }
  }

  /** On any free port. It gives up waiting for a call, which no test's time-out could interrupt. */
  public static ServerSocket listen() throws IOException {
    ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
    socket.setSoTimeout(PATIENCE_MILLIS);
    return socket;
  }
}
