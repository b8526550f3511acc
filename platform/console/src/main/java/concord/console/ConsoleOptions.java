package concord.console;

import concord.client.common.Request;
import concord.client.people.Password;
import concord.console.internal.http.Listening;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Where and how the console listens. By default only this machine can reach it, on port 8470. */
public final class ConsoleOptions extends Request<ConsoleOptions> {
  private String host = "127.0.0.1";
  private int port = 8470;
  private List<String> names = List.of();
  private Optional<Listening.Tls> tls = Optional.empty();
  private Optional<Duration> idle = Optional.empty();

  private ConsoleOptions() {
    super(ConsoleOptions.class);
  }

  public static ConsoleOptions defaults() {
    return new ConsoleOptions();
  }

  /** The address to listen on. Any but loopback needs TLS and personal accounts. */
  public ConsoleOptions withHost(String host) {
    return with(copy -> copy.host = host);
  }

  /** The port, or 0 for any that is free. */
  public ConsoleOptions withPort(int port) {
    require(port >= 0 && port <= 65_535, "port", "is a number from 0 to 65535.");
    return with(copy -> copy.port = port);
  }

  /** The names under which browsers reach this machine, besides its address. */
  public ConsoleOptions withNames(List<String> names) {
    return with(copy -> copy.names = List.copyOf(names));
  }

  /** Uses TLS, with the server's key and certificate from a PKCS #12 file. */
  public ConsoleOptions withTls(Path keystore, Password password) {
    return with(copy -> copy.tls = Optional.of(new Listening.Tls(keystore, password)));
  }

  /**
   * Logs a user out after this much idle time. The default is 15 minutes, or 12 hours after a link.
   */
  public ConsoleOptions withIdle(Duration idle) {
    return with(copy -> copy.idle = Optional.of(idle));
  }

  Listening listening() {
    require(
        !names.isEmpty() || !Set.of("0.0.0.0", "::").contains(host),
        "name",
        "must give the names that browsers will use, since the console listens on every address.");
    return new Listening(host, port, names, tls, idle);
  }
}
