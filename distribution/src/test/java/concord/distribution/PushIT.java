package concord.distribution;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import concord.testing.internal.Await;
import concord.testing.internal.ScriptedServer.Reply;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Tag;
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
  @Tag("slow")
  void valuesThatReprocessingTookAwayAreRetracted() {
    concord.ok("push", server.url());

    concord.ok("reprocess", "--device", "a", "--unset", "columns", "--set", "columns.so2=a");

    assertThat(concord.ok("push", server.url()).out()).contains("60 retracted");
    assertThat(server.observations().stream().collect(groupingBy(Pushing::status, counting())))
        .isEqualTo(Map.of("final", 120L, "entered-in-error", 60L));
  }

  @Test
  @Tag("slow")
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
