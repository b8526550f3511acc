package concord.capture.internal.port;

import concord.common.internal.message.Notices;
import concord.study.internal.config.PortAddress;
import java.io.EOFException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Waits for a device to call. One port is one device, so two callers are never read side by side. A
 * second call from the same host replaces a connection that has gone quiet, as after the device
 * restarts. Any other is turned away with a warning.
 */
final class ListeningPort implements Port {
  private static final int BACKLOG = 16;

  /** How long a connection must be quiet before a new call may replace it. */
  private static final Duration QUIET = Duration.ofSeconds(2);

  private final PortAddress.Listen address;
  private final Notices notices;
  private final Set<String> warned = new HashSet<>();
  private @Nullable ServerSocketChannel server;
  private @Nullable Socket waiting;
  private @Nullable InetAddress lastHost;

  ListeningPort(PortAddress.Listen address, Notices notices) {
    this.address = address;
    this.notices = notices;
  }

  @Override
  public Optional<Link> connect() throws IOException {
    if (server == null) {
      server = bind();
    }
    Socket caller = waiting != null ? waiting : awaitCall(server);
    waiting = null;
    if (caller == null) {
      return Optional.empty();
    }
    if (lastHost != null && !lastHost.equals(caller.getInetAddress())) {
      warnOnce(
          "%s has connected, in place of %s. Check that it is the same device."
              .formatted(caller.getInetAddress().getHostAddress(), lastHost.getHostAddress()));
    }
    lastHost = caller.getInetAddress();
    return Optional.of(new Call(new SocketLink(caller), server));
  }

  private static @Nullable Socket awaitCall(ServerSocketChannel server) throws IOException {
    try (Selector selector = Selector.open()) {
      server.register(selector, SelectionKey.OP_ACCEPT);
      selector.select(Link.READ_TIMEOUT.toMillis());
    }
    return nextCall(server);
  }

  private static @Nullable Socket nextCall(ServerSocketChannel server) throws IOException {
    SocketChannel call = server.accept();
    return call == null ? null : call.socket();
  }

  private ServerSocketChannel bind() throws IOException {
    ServerSocketChannel channel = ServerSocketChannel.open();
    try {
      channel
          .bind(LocalAddress.of(address.address(), address.number()), BACKLOG)
          .configureBlocking(false);
      return channel;
    } catch (IOException fault) {
      channel.close();
      throw LocalAddress.unavailable(address.address(), address.number(), fault);
    }
  }

  private void turnAway(Socket caller) throws IOException {
    waiting = null;
    try (caller) {
      warnOnce(
          "a second device, at %s, was refused because the first is still connected. Give each device a port of its own."
              .formatted(caller.getInetAddress().getHostAddress()));
    }
  }

  private void warnOnce(String message) {
    if (warned.add(message)) {
      notices.warn(address + ": " + message);
    }
  }

  @Override
  public void close() throws IOException {
    Socket unanswered = waiting;
    ServerSocketChannel listener = server;
    try (unanswered;
        listener) {
      waiting = null;
    }
  }

  /** A connection that looks out for the next caller while it is read. */
  private final class Call implements Link {
    private final SocketLink link;
    private final ServerSocketChannel listener;
    private long lastBytesNanos = System.nanoTime();
    private long waitingSinceNanos;

    Call(SocketLink link, ServerSocketChannel listener) {
      this.link = link;
      this.listener = listener;
    }

    @Override
    public int read(byte[] buffer) throws IOException {
      int count;
      try {
        count = link.read(buffer);
      } catch (EOFException hungUp) {
        throw new CallEndedException();
      }
      long now = System.nanoTime();
      if (count > 0) {
        lastBytesNanos = now;
      }
      if (waiting == null) {
        waiting = nextCall(listener);
        waitingSinceNanos = now;
      }
      Socket second = waiting;
      if (second != null) {
        boolean firstGoesOn = lastBytesNanos - waitingSinceNanos > QUIET.toNanos();
        boolean sameHost = second.getInetAddress().equals(lastHost);
        boolean firstStays = now - waitingSinceNanos > QUIET.toNanos();
        if (firstGoesOn || (firstStays && !sameHost)) {
          turnAway(second);
        } else if (sameHost && now - lastBytesNanos > QUIET.toNanos()) {
          warnOnce(
              "a new connection has replaced one that was still open. That is usual after a device restarts; otherwise check that only one device uses this port.");
          throw new CallEndedException();
        }
      }
      return count;
    }

    @Override
    public void write(byte[] bytes) throws IOException {
      link.write(bytes);
    }

    @Override
    public void close() throws IOException {
      link.close();
    }
  }
}
