package concord.distribution;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import com.fasterxml.jackson.databind.JsonNode;
import concord.core.internal.support.Disk;
import concord.distribution.ScriptedServer.Reply;
import concord.testing.internal.Await;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.Signature;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(120)
class PushIT {
  @TempDir Path folder;
  private Cli concord;
  private ScriptedServer server;

  @BeforeEach
  void start() throws IOException {
    concord =
        new Cli(folder.resolve("study"))
            .withStudy(Cli.TWO_TABLES + "[devices.rad8]\ndriver = 'masimo'\n", "S1");
    concord.importMinute("S1", 1);
    server = new ScriptedServer();
  }

  @AfterEach
  void stop() {
    server.close();
  }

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
    assertThat(server.observations().stream().collect(groupingBy(PushIT::status, counting())))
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
  @CsvSource({"true,false", "false,true"})
  void aTimeOutAfterTheServerHasCommittedFilesNothingTwice(
      boolean conditionalCreate, boolean searches) throws IOException {
    server.conditionalCreate = conditionalCreate;
    server.searches = searches;
    server.script.add(server.commitAndStall());

    assertThat(toChart("--timeout", "1s").status()).isZero();
    assertThat(server.observations()).hasSize(3);
  }

  @Test
  void aServerThatCannotBeAskedIsNotSentADoubtfulValueAgain() throws IOException {
    server.conditionalCreate = false;
    server.searches = false;
    server.script.add(server.commitAndStall());

    assertThat(toChart("--timeout", "1s").err()).contains("lest it be filed twice");
    assertThat(toChart().status()).isEqualTo(1);
    assertThat(server.observations()).hasSize(3);
  }

  @Test
  void aSearchThatFindsNothingRightAfterATimeOutProvesNothing() throws IOException {
    server.conditionalCreate = false;
    Queue<ScriptedServer.Request> late = new ConcurrentLinkedQueue<>();
    server.script.add(
        request -> {
          late.add(request);
          return Reply.problem(504, "no answer", Map.of());
        });

    assertThat(toChart().status()).isEqualTo(1);
    server.usual(late.remove());

    assertThat(toChart().status()).isZero();
    assertThat(server.observations()).hasSize(3);
  }

  @Test
  void aRetractionWhoseAnswerWasLostIsUndoneWithItsExclusion() throws IOException {
    toChart();
    concord.ok("exclude", "--to", "19s", "--reason", "settling");
    server.script.add(
        request -> {
          server.usual(request);
          return Reply.problem(504, "no answer", Map.of());
        });
    server.script.add(request -> Reply.problem(412, "another version", Map.of()));
    toChart();
    concord.ok("exclude", "--undo", 1, "--reason", "it had settled");

    assertThat(toChart().status()).isZero();
    assertThat(server.observations())
        .extracting(PushIT::status)
        .containsExactlyInAnyOrder("amended", "final", "final");
  }

  @Test
  void aWithdrawalStopsAPushToAChartAtOnce() throws IOException {
    server.script.add(
        request -> {
          concord.ok("withdraw", "S1", "--reason", "asked to");
          return server.usual(request);
        });

    assertThat(toChart().err()).contains("has just withdrawn");
    assertThat(server.observations()).hasSize(1);
  }

  @Test
  void aGatewaysPageIsNoReceipt() throws IOException {
    server.script.add(
        request -> new Reply(200, "<p>Rejected", Map.of("Content-Type", "text/html")));

    assertThat(toChart().err()).contains("web page");
    assertThat(toChart().status()).isZero();
    assertThat(server.observations()).hasSize(3);
  }

  @Test
  void aClearRefusalCostsNoValueWhereNoneMayBeSentTwiceAndShowsNoToken() throws IOException {
    server.conditionalCreate = false;
    server.searches = false;
    server.script.add(request -> Reply.problem(503, "busy", Map.of("Retry-After", "0")));
    server.script.addAll(
        Collections.nCopies(2, request -> Reply.problem(401, "s3cret has expired", Map.of())));

    assertThat(toChart("--token-file", concord.secret("s3cret").toString()).err())
        .contains("has expired")
        .doesNotContain("s3cret");
    assertThat(toChart().status()).isZero();
    assertThat(server.observations()).hasSize(3);
  }

  @Test
  void valuesToCorrectByHandAreAllNamedAndHoldNoOthersUp() throws IOException {
    server.updates = false;
    Path mapping = concord.secret("subject,patient\nS1,7");
    concord.ok("push", server.url(), "--ehr", mapping, "--every", "2s");
    concord.ok("exclude", "--reason", "the wrong file");

    String told = concord.run("push", server.url(), "--ehr", mapping, "--every", "2s").err();

    assertThat(told.lines().filter(line -> line.contains("corrected by hand"))).hasSize(30);
  }

  @Test
  void whatAPushLeavesAsideInAChartIsCounted() throws IOException {
    toChart("--include-sensors");

    assertThat(toChart().err()).contains("filed earlier, 3 lie outside");
  }

  @Test
  void anEncounterIsNotTakenForAPatient() throws IOException {
    Path swapped = concord.secret("subject,patient,encounter\nS1,Encounter/900,Patient/111");

    assertThat(concord.refused("push", server.url(), "--ehr", swapped))
        .contains("of the type Encounter");
  }

  @Test
  void aFailedPreconditionIsShownAndCreatesNothing() throws IOException {
    server.script.add(request -> Reply.problem(412, "multiple matches", Map.of()));

    assertThat(toChart().err()).contains("HTTP 412: multiple matches", "refused 1 resource");
    assertThat(server.observations()).hasSize(2);
  }

  @Test
  void aChartGetsSparseReferenceValuesAndTheirCorrections() throws IOException {
    concord.ok("record", "--subject", "S1", "--simulate", "--speed", "max", "--duration", "5s");
    assertThat(toChart().err()).contains("--include-sensors", "--include-simulated");
    assertThat(server.observations())
        .extracting(one -> one.at("/valueQuantity/value").asDouble())
        .containsExactlyInAnyOrder(90.5, 92.5, 94.5);

    concord.ok(
        "exclude",
        "--recording",
        concord.sql("SELECT id FROM recordings WHERE origin = 'import'").get(0),
        "--to",
        "29s",
        "--reason",
        "wrong finger");
    toChart();

    assertThat(server.observations())
        .extracting(one -> one.at("/valueQuantity/value").asDouble(), PushIT::status)
        .containsExactlyInAnyOrder(
            tuple(90.5, "entered-in-error"), tuple(93.0, "amended"), tuple(94.5, "final"));
    toChart("--include-sensors");
    assertThat(server.observations())
        .filteredOn(one -> one.toString().contains("sensor under test"))
        .hasSize(2);
    assertThat(Folders.text(concord.folder())).doesNotContain("chart-7731");
    assertThat(
            concord.refused(
                "push", server.url(), "--ehr", concord.secret("subject,patient\nS1,7\nS2,7")))
        .contains("same patient");
    assertThat(
            concord.refused(
                "push",
                server.url(),
                "--ehr",
                Files.copy(folder.resolve("mapping.csv"), concord.folder().resolve("mapping.csv"))))
        .contains("must not lie in the study");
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

  @ParameterizedTest
  @CsvSource({"false", "true"})
  void aCorrectedEncounterIsAmendedThoughTheValueIsTheSame(boolean receiptsLost)
      throws IOException {
    toChart();
    if (receiptsLost) {
      Disk.deleteTree(concord.folder().resolve("pushes"));
    }

    concord.ok(
        "push",
        server.url(),
        "--every",
        "20s",
        "--ehr",
        concord.secret("subject,patient,encounter\nS1,chart-7731,visit-2"));

    assertThat(server.observations())
        .hasSize(3)
        .extracting(one -> one.at("/encounter/reference").asText(), PushIT::status)
        .containsOnly(tuple("Encounter/visit-2", "amended"));
  }

  private Cli.Result toChart(String... more) throws IOException {
    Path mapping =
        Files.writeString(
            folder.resolve("mapping.csv"), "subject,patient,encounter\nS1,chart-7731,visit-1\n");
    return concord.run(
        Stream.concat(
                Stream.of("push", server.url(), "--ehr", mapping, "--every", "20s"),
                Stream.of(more))
            .toArray());
  }

  private static String status(JsonNode observation) {
    return observation.get("status").asText();
  }

  @ParameterizedTest
  @CsvSource({"true,false", "false,true"})
  void aChartStaysRightWithoutReceiptsAndKeepsOneSampling(
      boolean conditionalCreate, boolean searches) throws IOException {
    server.conditionalCreate = conditionalCreate;
    server.searches = searches;
    toChart();
    Disk.deleteTree(concord.folder().resolve("pushes"));
    concord.ok("exclude", "--to", "9s", "--reason", "settling");

    toChart();
    assertThat(server.observations())
        .extracting(one -> one.at("/valueQuantity/value").asDouble(), PushIT::status)
        .containsExactlyInAnyOrder(
            tuple(91.0, "amended"), tuple(92.5, "final"), tuple(94.5, "final"));

    concord.ok("push", server.url(), "--ehr", folder.resolve("mapping.csv"));
    assertThat(server.observations())
        .filteredOn(one -> !status(one).equals("entered-in-error"))
        .extracting(one -> one.get("effectiveDateTime").asText())
        .containsExactly("2025-03-31T09:00:59.000+00:00");
  }
}
