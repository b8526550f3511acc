package concord.distribution;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import concord.distribution.ScriptedServer.Reply;
import concord.testing.internal.Await;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

/** To a research server, and what all pushes share: waiting and following. */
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
                        ZonedDateTime.now(ZoneOffset.UTC).plusSeconds(5)))));
    server.script.add(request -> Reply.problem(500, "database down", Map.of()));
    server.script.add(request -> Reply.problem(500, "database down", Map.of()));

    assertThat(concord.ok("push", server.url()).err())
        .contains(
            "slow down. Trying again in 1.0 s",
            "database down. Trying again in 0.5 s",
            "database down. Trying again in 1.0 s")
        .containsPattern("still busy. Trying again in [2-5].0 s");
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

  @Test
  void aRequestToSlowDownIsNoRefusal() {
    AtomicInteger tries = new AtomicInteger();
    server.interaction = "batch";
    server.verdict =
        resource ->
            resource.get("resourceType").asText().equals("Patient") && tries.incrementAndGet() <= 4
                ? 429
                : 200;

    assertThat(concord.ok("push", server.url()).err()).contains("Trying again in 4.0 s");
    assertThat(server.stored.keySet()).anyMatch(reference -> reference.startsWith("Patient/"));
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
