package concord.console.internal.http;

import concord.client.people.Password;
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
 * @param names under which browsers may reach it, besides its address
 * @param idle the time after which a log-in ends; by default that depends on its kind
 */
public record Listening(
    String host, int port, List<String> names, Optional<Tls> tls, Optional<Duration> idle) {
  /** A PKCS #12 file with the server's key and certificate. */
  public record Tls(Path keystore, Password password) {}

  public boolean isLocal() {
    return Set.of("127.0.0.1", "localhost", "::1").contains(host);
  }

  /** As a Host header has them, without the port. */
  public List<String> hostNames() {
    return Stream.of(
            names.stream(),
            Stream.of(host.contains(":") ? "[" + host + "]" : host),
            isLocal() ? Stream.of("127.0.0.1", "localhost", "[::1]") : Stream.<String>empty())
        .flatMap(Function.identity())
        .map(name -> name.toLowerCase(Locale.ROOT))
        .toList();
  }

  public String scheme() {
    return tls.isPresent() ? "https" : "http";
  }
}
