package concord.distribution;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import concord.distribution.ScriptedServer.Reply;
import concord.testing.internal.Await;
import java.io.IOException;
import java.nio.file.Path;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.Signature;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** To a research server, and what all pushes share: waiting, log-in and following. */
class PushIT extends Pushing {
  @Test
  void sendsOnceThenOnlyWhatChanged() {
    concord.ok("push", server.url());
    assertThat(concord.ok("push", server.url()).out()).contains("0 resources new, 0 amended");
    assertThat(server.writes).hasValue(1);

    concord.ok("exclude", "--device", "a", "--to", "4s", "--reason", "settling");
    concord.ok("push", server.url());

    assertThat(server.observations())
        .hasSize(120)
        .filteredOn(one -> status(one).equals("amended"))
        .hasSize(5)
        .noneMatch(one -> one.has("valueQuantity"));
    assertThat(concord.ok("audit").out()).contains("pushed", server.url());
    server.stored.clear();
    assertThat(concord.ok("push", server.url()).err()).contains("no longer has this study");
    assertThat(server.observations()).hasSize(120);
  }

  @Test
  void valuesThatReprocessingTookAwayAreRetracted() {
    concord.ok("push", server.url());

    concord.ok("reprocess", "--device", "a", "--unset", "columns", "--set", "columns.so2=a");

    assertThat(concord.ok("push", server.url()).out()).contains("60 retracted");
    assertThat(server.observations().stream().collect(groupingBy(Pushing::status, counting())))
        .isEqualTo(Map.of("final", 120L, "entered-in-error", 60L));
  }

  @Test
  void waitsAsLongAsEitherFormOfRetryAfterAsksAndBacksOffAfterAnError() {
    server.script.add(request -> Reply.problem(429, "slow down", Map.of("Retry-After", "1")));
    server.script.add(
        request ->
            Reply.problem(
                429,
                "still busy",
                Map.of(
                    "Retry-After",
                    DateTimeFormatter.RFC_1123_DATE_TIME.format(
                        ZonedDateTime.now(ZoneOffset.UTC).plusSeconds(2)))));
    server.script.add(request -> Reply.problem(500, "database down", Map.of()));
    server.script.add(request -> Reply.problem(500, "database down", Map.of()));

    assertThat(concord.ok("push", server.url()).err())
        .contains(
            "slow down. Trying again in 1.0 s",
            "database down. Trying again in 0.5 s",
            "database down. Trying again in 1.0 s")
        .containsPattern("still busy. Trying again in [12].0 s");
    assertThat(server.observations()).hasSize(120);
  }

  @Test
  void aPartlyFailedBatchRetriesWhatMayPassAndReportsTheRest() {
    AtomicInteger seen = new AtomicInteger();
    server.interaction = "batch";
    server.verdict =
        resource ->
            !resource.has("valueQuantity")
                ? 200
                : switch (seen.incrementAndGet()) {
                  case 3 -> 422;
                  case 5 -> 503;
                  default -> 200;
                };

    Cli.Result first = concord.run("push", server.url());

    assertThat(first.status()).isEqualTo(1);
    assertThat(first.err()).contains("HTTP 422: not this one", "refused 1 resource");
    assertThat(server.observations()).hasSize(119);
    assertThat(concord.ok("push", server.url()).out()).contains("1 resource new");
    assertThat(seen).hasValue(122);
  }

  @ParameterizedTest
  @CsvSource({"RSA,2048,RS384,SHA384withRSA", "EC,384,ES384,SHA384withECDSAinP1363Format"})
  void aRefusedTokenIsRenewedWithASignedAssertion(
      String type, int bits, String algorithm, String jdkName) throws Exception {
    KeyPairGenerator generator = KeyPairGenerator.getInstance(type);
    generator.initialize(bits);
    KeyPair pair = generator.generateKeyPair();
    Path key =
        concord.secret(
            "-----BEGIN PRIVATE KEY-----\n"
                + Base64.getMimeEncoder().encodeToString(pair.getPrivate().getEncoded())
                + "\n-----END PRIVATE KEY-----");
    List<String> assertions = new CopyOnWriteArrayList<>();
    server.routes.put(
        "/.well-known/smart-configuration",
        request -> ScriptedServer.ok("{\"token_endpoint\":\"" + server.url() + "/token\"}"));
    server.routes.put(
        "/token",
        request -> {
          assertions.add(
              request.body().replaceFirst("grant_type=client_credentials.*&client_assertion=", ""));
          return ScriptedServer.ok(
              "{\"access_token\":\"token" + assertions.size() + "\",\"expires_in\":300}");
        });
    server.authorised = "Bearer token2"::equals;

    concord.ok("push", server.url(), "--client-id", "lab", "--key", key, "--key-id", "k1");

    assertThat(server.observations()).hasSize(120);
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
    assertThat(concord.refused("push", server.url())).contains("wants a log-in");
    assertThat(concord.refused("push", "http://fhir.invalid", "--dry-run")).contains("needs TLS");
  }

  @Test
  void followsALiveRecordingThroughAServerThatFailsAndEndsWithFinalValues() throws Exception {
    server.script.add(request -> Reply.problem(403, "closed for maintenance", Map.of()));
    try (Cli.Launched record = concord.launch("record", "--subject", "S1", "--simulate")) {
      record.await("receiving");
      CompletableFuture<Cli.Result> push =
          CompletableFuture.supplyAsync(() -> concord.ok("push", server.url(), "--follow"));
      Await.until(
          "a value of the running recording arrives",
          () -> server.observations().stream().anyMatch(one -> status(one).equals("preliminary")));

      assertThat(record.signal("INT")).isZero();
      assertThat(push.get().err()).contains("closed for maintenance", "The recording goes on");
    }
    assertThat(server.observations())
        .hasSize(Integer.parseInt(concord.sql("SELECT COUNT(*) FROM samples").get(0)))
        .allMatch(one -> status(one).equals("final"));
  }
}
