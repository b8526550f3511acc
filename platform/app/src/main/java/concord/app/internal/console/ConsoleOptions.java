package concord.app.internal.console;

import concord.study.internal.account.Secret;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Where and how the console listens.
 *
 * @param port 0 for any that is free
 * @param names under which browsers may reach it, besides its address
 * @param idle after which a log-in ends; by default that depends on its kind
 */
public record ConsoleOptions(
    String host, int port, List<String> names, Optional<Tls> tls, Optional<Duration> idle) {
  public static final String LOOPBACK = "127.0.0.1";
  public static final int DEFAULT_PORT = 8470;

  /** A PKCS #12 file with the server's key and certificate. */
  public record Tls(Path keystore, Secret password) {}

  public static ConsoleOptions local(int port) {
    return new ConsoleOptions(LOOPBACK, port, List.of(), Optional.empty(), Optional.empty());
  }

  boolean isLocal() {
    return Set.of(LOOPBACK, "localhost", "::1").contains(host);
  }

  /** As a Host header has them, less the port. */
  List<String> hostNames() {
    return Stream.of(
            names.stream(),
            Stream.of(host.contains(":") ? "[" + host + "]" : host),
            isLocal() ? Stream.of(LOOPBACK, "localhost", "[::1]") : Stream.<String>empty())
        .flatMap(Function.identity())
        .map(name -> name.toLowerCase(Locale.ROOT))
        .toList();
  }

  String scheme() {
    return tls.isPresent() ? "https" : "http";
  }
}
