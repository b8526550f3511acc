package concord.fhir.internal.push;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import concord.api.Attachment;
import concord.api.export.Destination;
import concord.testing.internal.ScriptedServer;
import concord.testing.internal.ScriptedServer.Reply;
import java.io.IOException;
import java.security.KeyPairGenerator;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Tokens and scopes. */
class LogInTest extends PushFixture {
  private static final String DISCOVERY = "/.well-known/smart-configuration";

  /** The key is in UTF-16, as Windows PowerShell saves it. */
  @BeforeEach
  void aSmartClient() throws NoSuchAlgorithmException {
    KeyPairGenerator generator = KeyPairGenerator.getInstance("EC");
    generator.initialize(384);
    String pem =
        "\uFEFF-----BEGIN PRIVATE KEY-----\n"
            + Base64.getMimeEncoder()
                .encodeToString(generator.generateKeyPair().getPrivate().getEncoded())
            + "\n-----END PRIVATE KEY-----";
    credentials =
        Optional.of(
            new Destination.Smart(
                "lab",
                new Attachment("key.pem", pem.getBytes(UTF_16LE)),
                Optional.of("k1"),
                Optional.empty()));
  }

  @Test
  void aServerOfTheFirstVersionIsAskedForItsOwnKindOfScopes() {
    server.routes.put(DISCOVERY, request -> new Reply(302, "", Map.of("Location", "/auth/smart")));
    server.routes.put(
        "/auth/smart",
        request ->
            ScriptedServer.ok(
                "{\"token_endpoint\":\""
                    + server.url()
                    + "/token\",\"capabilities\":[\"permission-v1\"]}"));
    server.routes.put(
        "/token", request -> new Reply(400, "{\"error\":\"invalid_scope\"}", Map.of()));

    assertThatThrownBy(() -> toChart(90))
        .hasMessageContainingAll(
            "no token for system/Observation.read system/Observation.write", "invalid_scope");
  }

  @Test
  void aLogInThatFailsOnTheWayCostsNoValue() throws IOException {
    server.conditionalCreate = false;
    server.searches = false;
    offerTokens("");
    server.script.add(
        request -> {
          server.routes.put("/token", any -> new Reply(400, "", Map.of()));
          return Reply.problem(401, "expired", Map.of());
        });

    assertThatThrownBy(() -> toChart(90, 92)).hasMessageContaining("gave no token");
    offerTokens("");
    assertThat(toChart(90, 92).refused()).isZero();
    assertThat(filed()).containsExactly("90 final", "92 final");
  }

  @Test
  void anEmptyAnswerToASearchThatWasNotGrantedFilesNothingTwice() throws IOException {
    server.conditionalCreate = false;
    server.search = request -> ScriptedServer.ok("{\"resourceType\":\"Bundle\"}");
    offerTokens(",\"scope\":\"system/Observation.c\"");
    server.script.add(server.commitAndFail());

    toChart(90, 92);
    toChart(90, 92);

    assertThat(told()).contains("grants only system/Observation.c", "cannot be asked");
    assertThat(filed()).containsExactly("90 final", "92 final");
  }

  @Test
  void theReasonInAChallengeIsShownWithoutTheToken() {
    credentials = Optional.of(new Destination.Bearer(() -> "s3cret"));
    server.routes.put(
        "/metadata",
        request ->
            new Reply(
                401,
                "",
                Map.of(
                    "WWW-Authenticate",
                    "Bearer error=\"invalid_token\", error_description=\"s3cret has expired\"")));

    assertThatThrownBy(() -> toResearchServer(90))
        .hasMessageContaining("invalid_token; (the token) has expired");
  }

  private void offerTokens(String moreMembers) {
    server.routes.put(
        DISCOVERY,
        request -> ScriptedServer.ok("{\"token_endpoint\":\"" + server.url() + "/token\"}"));
    server.routes.put(
        "/token",
        request ->
            ScriptedServer.ok(
                "{\"access_token\":\"token\",\"expires_in\":300" + moreMembers + "}"));
  }
}
