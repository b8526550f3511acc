package concord.fhir.internal.push;

import static java.nio.charset.StandardCharsets.UTF_8;

import concord.api.export.Destination;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLEncoder;
import java.net.http.HttpRequest;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** SMART Backend Services: a signed assertion buys a short-lived token. */
final class SmartTokens implements Tokens {
  private static final long USUAL_LIFE_SECONDS = 300;

  /** A token is renewed after this share of its life, so that none runs out on the way. */
  private static final double RENEW_AFTER = 0.8;

  private final Destination destination;
  private final Http http;
  private final ClientKey key;
  private final String scope;
  private @Nullable URI endpoint;
  private @Nullable String token;
  private long renewAtNanos;

  SmartTokens(Destination.Smart smart, Destination destination, Http http) throws IOException {
    this.destination = destination;
    this.http = http;
    this.key = ClientKey.of(smart);
    this.scope =
        smart
            .scope()
            .orElse(destination.charts().isPresent() ? "system/Observation.crus" : "system/*.cru");
  }

  @Override
  public String current() throws IOException {
    if (token == null || System.nanoTime() - renewAtNanos > 0) {
      URI url = endpoint();
      Answer answer =
          http.send(
              () ->
                  HttpRequest.newBuilder(url)
                      .header("Accept", "application/json")
                      .header("Content-Type", "application/x-www-form-urlencoded")
                      .POST(
                          HttpRequest.BodyPublishers.ofString(
                              "grant_type=client_credentials&scope="
                                  + URLEncoder.encode(scope, UTF_8)
                                  + "&client_assertion_type="
                                  + URLEncoder.encode(
                                      "urn:ietf:params:oauth:client-assertion-type:jwt-bearer",
                                      UTF_8)
                                  + "&client_assertion="
                                  + key.assertion(url))),
              true);
      if (!answer.isSuccess() || !answer.body().hasNonNull("access_token")) {
        throw new IOException(
            "The server gave no token ("
                + answer.explanation()
                + "). Check the client's id, its key and its scopes");
      }
      token = answer.body().path("access_token").asString("");
      renewAtNanos =
          System.nanoTime()
              + (long)
                  (RENEW_AFTER
                      * TimeUnit.SECONDS.toNanos(
                          answer.body().path("expires_in").asLong(USUAL_LIFE_SECONDS)));
    }
    return token;
  }

  @Override
  public void discard() {
    token = null;
  }

  private URI endpoint() throws IOException {
    if (endpoint == null) {
      Answer answer =
          http.send(
              () ->
                  HttpRequest.newBuilder(
                          URI.create(destination.server() + "/.well-known/smart-configuration"))
                      .header("Accept", "application/json"),
              true);
      String stated = answer.body().path("token_endpoint").asString("");
      try {
        endpoint =
            Optional.of(new URI(stated))
                .filter(Destination::isProtected)
                .orElseThrow(() -> new URISyntaxException(stated, "no TLS"));
      } catch (URISyntaxException unusable) {
        throw new IOException(
            "The server's .well-known/smart-configuration names no token endpoint with TLS ("
                + answer.explanation()
                + ")",
            unusable);
      }
    }
    return endpoint;
  }
}
