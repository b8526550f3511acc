package concord.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import concord.common.internal.io.Disk;
import concord.distribution.ScriptedServer.Reply;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** To a health record, where a value is rather left out than filed twice. */
class ChartPushIT extends Pushing {

  @ParameterizedTest
  @CsvSource({"true,false", "false,true"})
  void aTimeOutAfterTheServerHasCommittedFilesNothingTwice(
      boolean conditionalCreate, boolean searches) throws IOException {
    server.conditionalCreate = conditionalCreate;
    server.searches = searches;
    server.script.add(server.commitAndStall());

    assertThat(toChart("--timeout", "5s").status()).isZero();
    assertThat(server.observations()).hasSize(3);
  }

  @Test
  void aServerThatCannotBeAskedIsNotSentADoubtfulValueAgain() throws IOException {
    server.conditionalCreate = false;
    server.searches = false;
    server.script.add(server.commitAndFail());

    assertThat(toChart().err()).contains("lest it be filed twice");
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
  void aRecordThatSearchesOneChartOnlyIsAskedThere() throws IOException {
    server.conditionalCreate = false;
    server.search =
        request ->
            request.query().endsWith("&patient=chart-7731")
                ? server.found(request)
                : Reply.problem(400, "patient is required", Map.of());
    server.script.add(server.commitAndFail());

    assertThat(toChart().status()).isZero();
    assertThat(server.observations()).hasSize(3);
  }

  @Test
  void aRecordThatRefusesToSearchGetsEachValueOnce() throws IOException {
    server.conditionalCreate = false;
    server.search = request -> Reply.problem(403, "not yours", Map.of());
    server.script.add(server.commitAndFail());

    assertThat(toChart().err()).contains("refuses to search (HTTP 403: not yours)");
    assertThat(toChart().err()).contains("lest it be filed twice");
    assertThat(server.observations()).hasSize(3);
  }

  @Test
  void aValueThatCannotBeReadBackIsNotTakenForRight() throws IOException {
    server.routes.put("/Observation/n0", request -> Reply.problem(403, "not yours", Map.of()));
    server.script.add(server.commitAndFail());

    Cli.Result push = toChart();

    assertThat(push.status()).isEqualTo(1);
    assertThat(push.err()).contains("is on the server, but could not be read back");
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
        .extracting(Pushing::status)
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
        .extracting(one -> one.at("/valueQuantity/value").asDouble(), Pushing::status)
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
        .extracting(one -> one.at("/encounter/reference").asText(), Pushing::status)
        .containsOnly(tuple("Encounter/visit-2", "amended"));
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
        .extracting(one -> one.at("/valueQuantity/value").asDouble(), Pushing::status)
        .containsExactlyInAnyOrder(
            tuple(91.0, "amended"), tuple(92.5, "final"), tuple(94.5, "final"));

    concord.ok("push", server.url(), "--ehr", folder.resolve("mapping.csv"));
    assertThat(server.observations())
        .filteredOn(one -> !status(one).equals("entered-in-error"))
        .extracting(one -> one.get("effectiveDateTime").asText())
        .containsExactly("2025-03-31T09:00:59.000+00:00");
  }
}
