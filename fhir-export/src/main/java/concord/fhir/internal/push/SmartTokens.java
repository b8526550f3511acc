package concord.fhir.internal.push;

import static java.nio.charset.StandardCharsets.UTF_8;

import concord.api.export.Destination;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpRequest;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Gets short-lived access tokens with a signed assertion, as SMART Backend Services specifies. */
final class SmartTokens implements Tokens {
  private static final long DEFAULT_LIFE_SECONDS = 300;

  /** A token is renewed after this share of its life, so that none runs out on the way. */
  private static final double RENEW_AFTER = 0.8;

  private final Destination destination;
  private final Destination.Smart client;
  private final Http http;
  private final ClientKey key;
  private @Nullable Discovery discovery;
  private @Nullable String token;
  private long renewAtNanos;
  private boolean maySearch = true;

  SmartTokens(Destination.Smart client, Destination destination, Http http) throws IOException {
    this.destination = destination;
    this.client = client;
    this.http = http;
    this.key = ClientKey.of(client);
  }

  @Override
  public String current() throws IOException {
    if (token == null || System.nanoTime() - renewAtNanos > 0) {
      discovery = discovery == null ? Discovery.of(destination.server(), http) : discovery;
      token = renewed(discovery);
    }
    return token;
  }

  @Override
  public void discard() {
    token = null;
  }

  @Override
  public boolean maySearch() {
    return maySearch;
  }

  private String renewed(Discovery server) throws IOException {
    Scopes wanted =
        client
            .scope()
            .map(Scopes::new)
            .orElse(
                destination.isReadOnly()
                    ? Scopes.toRead(server.firstVersion())
                    : Scopes.needed(destination.charts().isPresent(), server.firstVersion()));
    Answer answer = http.send(() -> request(server.tokenEndpoint(), wanted), true);
    if (!answer.isSuccess() || !answer.body().hasNonNull("access_token")) {
      throw new IOException(
          "The server gave no token for %s (%s). Check the client's id, its key and its scopes"
              .formatted(wanted.text(), answer.explanation()));
    }
    Scopes given = new Scopes(answer.body().path("scope").asString(wanted.text()));
    boolean searchForbidden = given.forbidSearch();
    if (destination.charts().isPresent() && searchForbidden && maySearch) {
      destination.warn(
          "The server grants only "
              + given.text()
              + ", so it cannot be asked for a value whose answer is lost.");
    }
    maySearch = !searchForbidden;
    long lifeSeconds = answer.body().path("expires_in").asLong(DEFAULT_LIFE_SECONDS);
    renewAtNanos = System.nanoTime() + (long) (RENEW_AFTER * TimeUnit.SECONDS.toNanos(lifeSeconds));
    return answer.body().path("access_token").asString("");
  }

  private HttpRequest.Builder request(URI endpoint, Scopes wanted) throws IOException {
    return HttpRequest.newBuilder(endpoint)
        .header("Accept", "application/json")
        .header("Content-Type", "application/x-www-form-urlencoded")
        .POST(
            HttpRequest.BodyPublishers.ofString(
                "grant_type=client_credentials&scope="
                    + URLEncoder.encode(wanted.text(), UTF_8)
                    + "&client_assertion_type="
                    + URLEncoder.encode(
                        "urn:ietf:params:oauth:client-assertion-type:jwt-bearer", UTF_8)
                    + "&client_assertion="
                    + key.assertion(endpoint)));
  }
}
