package concord.fhir.internal.push;

import concord.api.export.Destination;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.util.List;
import java.util.Optional;

/**
 * What a server's SMART configuration says.
 *
 * @param firstVersion whether it knows only the scopes of SMART 1
 */
record Discovery(URI tokenEndpoint, boolean firstVersion) {
  private static final int MAX_REDIRECTS = 3;

  /** The request carries no secret, so it may follow a redirect. */
  static Discovery of(URI server, Http http) throws IOException {
    URI address = URI.create(server + "/.well-known/smart-configuration");
    Answer answer = fetch(address, http);
    for (int hops = 0; answer.isRedirect() && hops < MAX_REDIRECTS; hops++) {
      address = protectedAddress(address, answer.location().orElse(""), answer);
      answer = fetch(address, http);
    }
    List<String> capabilities =
        answer.body().path("capabilities").valueStream().map(one -> one.asString("")).toList();
    return new Discovery(
        protectedAddress(address, answer.body().path("token_endpoint").asString(""), answer),
        capabilities.contains("permission-v1") && !capabilities.contains("permission-v2"));
  }

  private static Answer fetch(URI address, Http http) throws IOException {
    return http.send(
        () -> HttpRequest.newBuilder(address).header("Accept", "application/json"), true);
  }

  private static URI protectedAddress(URI base, String stated, Answer answer) throws IOException {
    return resolved(base, stated)
        .filter(Destination::isProtected)
        .orElseThrow(
            () ->
                new IOException(
                    "The server's .well-known/smart-configuration names no token endpoint with TLS ("
                        + answer.explanation()
                        + ")"));
  }

  private static Optional<URI> resolved(URI base, String stated) {
    try {
      return stated.isEmpty() ? Optional.empty() : Optional.of(base.resolve(stated));
    } catch (IllegalArgumentException malformed) {
      return Optional.empty();
    }
  }
}
