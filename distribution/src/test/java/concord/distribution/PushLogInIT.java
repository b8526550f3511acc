package concord.distribution;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import concord.testing.internal.ScriptedServer;
import concord.testing.internal.ScriptedServer.Reply;
import java.io.IOException;
import java.nio.file.Path;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.NoSuchAlgorithmException;
import java.security.Signature;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tokens, scopes and TLS. */
@Tag("slow")
class PushLogInIT extends Pushing {
  private static final String DISCOVERY = "/.well-known/smart-configuration";

  private final List<String> tokenRequests = new CopyOnWriteArrayList<>();

  @ParameterizedTest
  @CsvSource({"RSA,2048,RS384,SHA384withRSA", "EC,384,ES384,SHA384withECDSAinP1363Format"})
  void aRefusedTokenIsRenewedWithASignedAssertion(
      String type, int bits, String algorithm, String jdkName) throws Exception {
    KeyPair pair = keyPair(type, bits);
    Path key = concord.secret(pem("PRIVATE KEY", pair.getPrivate().getEncoded()));
    offerTokens();
    server.authorised = "Bearer token2"::equals;

    concord.ok("push", server.url(), "--client-id", "lab", "--key", key, "--key-id", "k1");

    assertThat(server.observations()).hasSize(120);
    List<String> assertions =
        tokenRequests.stream()
            .map(form -> form.replaceFirst("grant_type=client_credentials.*&client_assertion=", ""))
            .toList();
    assertThat(assertions).hasSize(2).doesNotHaveDuplicates();
    String[] parts = assertions.get(1).split("\\.", -1);
    Signature check = Signature.getInstance(jdkName);
    check.initVerify(pair.getPublic());
    check.update((parts[0] + "." + parts[1]).getBytes(US_ASCII));
    assertThat(check.verify(Base64.getUrlDecoder().decode(parts[2]))).isTrue();
    assertThat(new String(Base64.getUrlDecoder().decode(parts[0]), UTF_8))
        .contains("\"alg\":\"" + algorithm + "\"", "\"kid\":\"k1\"", "\"typ\":\"JWT\"");
    JsonNode claims = ScriptedServer.JSON.readTree(Base64.getUrlDecoder().decode(parts[1]));
    assertThat(Stream.of("iss", "sub", "aud").map(name -> claims.get(name).asText()))
        .containsExactly("lab", "lab", server.url() + "/token");
    assertThat(claims.get("exp").asLong() - Instant.now().getEpochSecond()).isBetween(1L, 300L);
  }

  @Test
  void aTokenFollowsNoRedirectAndNothingTravelsWithoutTls() throws IOException {
    try (ScriptedServer elsewhere = new ScriptedServer()) {
      server.authorised = "Bearer s3cret"::equals;
      server.script.add(request -> new Reply(307, "", Map.of("Location", elsewhere.url())));

      assertThat(concord.refused("push", server.url(), "--token-file", concord.secret("s3cret")))
          .contains("follows no redirect")
          .doesNotContain("s3cret");
      assertThat(elsewhere.writes).hasValue(0);
    }
    assertThat(concord.refused("push", server.url())).contains("needs a log-in");
    assertThat(concord.refused("push", "http://fhir.invalid", "--dry-run"))
        .contains("must travel encrypted");
  }

  @Test
  void aPrivateAuthorityIsTrustedOnceItsCertificateIsGiven() throws Exception {
    SelfSigned identity = SelfSigned.forLoopback(folder);
    Path authority = concord.secret(pem("CERTIFICATE", identity.certificate().getEncoded()));
    try (ScriptedServer hospital = new ScriptedServer(identity.context())) {
      assertThat(concord.refused("push", hospital.url())).contains("not known here", "--ca-file");
      assertThat(concord.refused("push", hospital.url(), "--ca-file", concord.secret("none")))
          .contains("holds no certificate");

      concord.ok("push", hospital.url(), "--ca-file", authority);

      assertThat(hospital.observations()).hasSize(120);
    }
  }

  private void offerTokens() {
    server.routes.put(
        DISCOVERY,
        request -> ScriptedServer.ok("{\"token_endpoint\":\"" + server.url() + "/token\"}"));
    server.routes.put(
        "/token",
        request -> {
          tokenRequests.add(request.body());
          return ScriptedServer.ok(
              "{\"access_token\":\"token%d\",\"expires_in\":300}".formatted(tokenRequests.size()));
        });
  }

  private static KeyPair keyPair(String type, int bits) throws NoSuchAlgorithmException {
    KeyPairGenerator generator = KeyPairGenerator.getInstance(type);
    generator.initialize(bits);
    return generator.generateKeyPair();
  }

  private static String pem(String label, byte[] der) {
    return "-----BEGIN %1$s-----\n%2$s\n-----END %1$s-----"
        .formatted(label, Base64.getMimeEncoder().encodeToString(der));
  }
}
