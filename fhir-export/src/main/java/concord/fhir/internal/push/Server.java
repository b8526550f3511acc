package concord.fhir.internal.push;

import concord.api.export.Destination;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;

/** A FHIR server's base URL, with the credentials to write to it. */
final class Server {
  private static final String FHIR_JSON = "application/fhir+json";
  private static final int MAX_REFUSALS_TOLD = 10;

  private final Destination destination;
  private final Http http;
  private final Optional<Tokens> tokens;
  private final Set<String> told = new HashSet<>();

  Server(Destination destination) throws IOException {
    this.destination = destination;
    this.http = new Http(destination);
    Destination.Credentials credentials = destination.credentials().orElse(null);
    this.tokens =
        credentials instanceof Destination.Smart smart
            ? Optional.of(new SmartTokens(smart, destination, http))
            : credentials instanceof Destination.Bearer bearer
                ? Optional.of(new Tokens.Given(bearer.token()))
                : Optional.empty();
  }

  String url(String path) {
    return destination.server() + (path.isEmpty() ? "" : "/" + path);
  }

  Answer get(String path) throws IOException {
    return send(url(path), true, UnaryOperator.identity());
  }

  /**
   * Gets a link that the server gave. The token goes with it, so it must lead to the server's own
   * host.
   */
  Answer getPage(String link) throws IOException {
    URI base = destination.server();
    URI page;
    try {
      page = URI.create(base + "/").resolve(link.replace("|", "%7C"));
    } catch (IllegalArgumentException malformed) {
      throw new IOException("The server's link to its next page is not a URL", malformed);
    }
    if (!base.getScheme().equalsIgnoreCase(page.getScheme())
        || !base.getHost().equalsIgnoreCase(page.getHost())
        || port(base) != port(page)) {
      throw new IOException(
          "The server's next page lies on %s, and Concord follows no link to another host. Nothing was stored"
              .formatted(page.getAuthority()));
    }
    return send(page.toString(), true, UnaryOperator.identity());
  }

  private static int port(URI address) {
    return address.getPort() >= 0
        ? address.getPort()
        : address.getScheme().equalsIgnoreCase("https") ? 443 : 80;
  }

  /** {@code headers} are names and values in turn. */
  Answer write(String method, String path, String json, boolean repeatable, String... headers)
      throws IOException {
    return send(
        url(path),
        repeatable,
        request ->
            (headers.length == 0 ? request : request.headers(headers))
                .header("Content-Type", FHIR_JSON)
                .header("Prefer", "return=minimal")
                .method(method, HttpRequest.BodyPublishers.ofString(json)));
  }

  Optional<Integer> bundleSize() {
    return destination.bundleSize();
  }

  boolean maySearch() {
    return tokens.map(Tokens::maySearch).orElse(true);
  }

  void pause(String why, int failures) throws IOException {
    http.pause(why, Http.backOff(failures));
  }

  void warn(String message) {
    if (told.size() < MAX_REFUSALS_TOLD) {
      warnAlways(message);
    }
  }

  /** For what someone must act on, however much has been told already. */
  void warnAlways(String message) {
    if (told.add(message)) {
      destination.warn(message);
    }
  }

  private Answer send(String url, boolean repeatable, UnaryOperator<HttpRequest.Builder> complete)
      throws IOException {
    Http.Request request =
        () -> {
          HttpRequest.Builder builder =
              HttpRequest.newBuilder(URI.create(url)).header("Accept", FHIR_JSON);
          return complete.apply(
              tokens.isPresent()
                  ? builder.header("Authorization", "Bearer " + token(tokens.get()))
                  : builder);
        };
    Answer answer = http.send(request, repeatable);
    if (answer.status() == 401 && tokens.isPresent()) {
      tokens.get().discard();
      answer = http.send(request, repeatable);
    }
    if (answer.isRedirect()) {
      throw new Http.NotTaken(
          "%s redirects to %s. Concord follows no redirect; if that is the right server, give its URL"
              .formatted(destination.server().getAuthority(), answer.location().orElse("nowhere")));
    } else if (answer.status() == 401) {
      throw new Http.NotTaken(
          "The server "
              + (tokens.isPresent()
                  ? "refuses the token"
                  : "needs a log-in. Give --token-file, or --client-id and --key")
              + " ("
              + answer.explanation()
              + ")");
    }
    return answer;
  }

  /** Without a token the request never leaves, so it is in no doubt. */
  private static String token(Tokens source) throws Http.NotTaken {
    String bare;
    try {
      bare = source.current().replaceFirst("(?i)^Bearer ", "");
    } catch (IOException | RuntimeException fault) {
      throw new Http.NotTaken(String.valueOf(fault.getMessage()), fault);
    }
    // Java's own complaint would quote the token.
    if (!bare.matches("[!-~]+")) {
      source.discard();
      throw new Http.NotTaken(
          "The token is empty, or has blanks or other characters that a token cannot have");
    }
    return bare;
  }
}
