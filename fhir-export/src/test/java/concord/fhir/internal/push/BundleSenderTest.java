package concord.fhir.internal.push;

import static org.assertj.core.api.Assertions.assertThat;

import concord.api.export.Publisher;
import concord.testing.internal.ScriptedServer;
import concord.testing.internal.ScriptedServer.Reply;
import java.io.IOException;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Collections;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A research server that is busy, or takes only a part of a batch. */
class BundleSenderTest extends PushFixture {
  @Test
  void waitsAsLongAsEitherFormOfRetryAfterAsksAndBacksOffAfterAnError() throws IOException {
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
    server.script.addAll(
        Collections.nCopies(2, request -> Reply.problem(500, "database down", Map.of())));

    toResearchServer(90, 92);

    assertThat(told())
        .contains(
            "slow down. Trying again in 1.0 s",
            "database down. Trying again in 0.5 s",
            "database down. Trying again in 1.0 s")
        .containsPattern("still busy. Trying again in [2-5].0 s");
    assertThat(filed()).containsExactly("90 final", "92 final");
  }

  @Test
  void aPartlyFailedBatchRetriesWhatMayPassAndReportsTheRest() throws IOException {
    AtomicInteger seen = new AtomicInteger();
    server.interaction = "batch";
    server.verdict =
        resource ->
            switch (seen.incrementAndGet()) {
              case 1 -> 422;
              case 2 -> 503;
              default -> 200;
            };

    assertThat(toResearchServer(90, 92, 94)).isEqualTo(new Publisher.Counts(2, 0, 0, 0, 1));
    assertThat(told()).contains("HTTP 422: not this one");
    assertThat(toResearchServer(90, 92, 94)).isEqualTo(new Publisher.Counts(1, 0, 0, 2, 0));
    assertThat(seen).hasValue(5);
  }

  @Test
  void aRequestToSlowDownIsNoRefusal() throws IOException {
    AtomicInteger tries = new AtomicInteger();
    server.interaction = "batch";
    server.verdict = resource -> tries.incrementAndGet() <= 4 ? 429 : 200;

    assertThat(toResearchServer(90).refused()).isZero();
    assertThat(told()).contains("Trying again in 4.0 s");
    assertThat(filed()).containsExactly("90 final");
  }

  /** The status and the words are Medplum's. */
  @Test
  void findsASizeOfBundleThatTheServerTakes() throws IOException {
    server.routes.put(
        "/",
        request ->
            ScriptedServer.JSON.readTree(request.body()).get("entry").size() > 50
                ? ScriptedServer.Reply.problem(
                    400, "Transaction contains more update operations than allowed", Map.of())
                : server.usual(request));

    assertThat(toResearchServer(IntStream.range(0, 600).asDoubleStream().toArray()).created())
        .isEqualTo(600);

    assertThat(filed()).hasSize(600);
    assertThat(warnings).isEmpty();
  }
}
