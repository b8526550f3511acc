package concord.fhir.internal.push;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.ObjectNode;
import concord.api.export.Destination;
import concord.testing.internal.ScriptedServer;
import concord.testing.internal.ScriptedServer.Reply;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A health record that loses answers and refuses requests. */
class ChartSenderTest extends PushFixture {
  private static final List<String> EACH_ONCE = List.of("90 final", "92 final", "94 final");

  @ParameterizedTest
  @CsvSource({"true,false", "false,true"})
  void aTimeOutAfterTheServerHasCommittedFilesNothingTwice(
      boolean conditionalCreate, boolean searches) throws IOException {
    server.conditionalCreate = conditionalCreate;
    server.searches = searches;
    server.script.add(server.commitAndStall());
    timeout = Duration.ofSeconds(5);

    assertThat(toChart(90, 92, 94).refused()).isZero();
    assertThat(filed()).isEqualTo(EACH_ONCE);
  }

  @Test
  void aServerThatCannotBeAskedIsNotSentADoubtfulValueAgain() throws IOException {
    server.conditionalCreate = false;
    server.searches = false;
    server.script.add(server.commitAndFail());

    toChart(90, 92, 94);

    assertThat(toChart(90, 92, 94).refused()).isEqualTo(1);
    assertThat(told()).contains("might then be filed twice");
    assertThat(filed()).isEqualTo(EACH_ONCE);
  }

  @Test
  void aSearchThatFindsNothingRightAfterATimeOutProvesNothing() throws IOException {
    server.conditionalCreate = false;
    List<ScriptedServer.Request> late = new CopyOnWriteArrayList<>();
    server.script.add(
        request -> {
          late.add(request);
          return Reply.problem(504, "no answer", Map.of());
        });

    assertThat(toChart(90, 92, 94).refused()).isEqualTo(1);
    server.usual(late.get(0));
    assertThat(toChart(90, 92, 94).refused()).isZero();
    assertThat(filed()).isEqualTo(EACH_ONCE);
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

    assertThat(toChart(90, 92, 94).refused()).isZero();
    assertThat(filed()).isEqualTo(EACH_ONCE);
  }

  @Test
  void aRecordThatRefusesToSearchGetsEachValueOnce() throws IOException {
    server.conditionalCreate = false;
    server.search = request -> Reply.problem(403, "not yours", Map.of());
    server.script.add(server.commitAndFail());

    toChart(90, 92, 94);
    toChart(90, 92, 94);

    assertThat(told()).contains("refuses to search (HTTP 403: not yours)", "allows no search");
    assertThat(filed()).isEqualTo(EACH_ONCE);
  }

  @Test
  void aValueThatCannotBeReadBackIsNotTakenForRight() throws IOException {
    server.routes.put("/Observation/n0", request -> Reply.problem(403, "not yours", Map.of()));
    server.script.add(server.commitAndFail());

    assertThat(toChart(90, 92, 94).refused()).isEqualTo(1);
    assertThat(told()).contains("is on the server, but could not be read back");
    assertThat(filed()).isEqualTo(EACH_ONCE);
  }

  @Test
  void aRetractionWhoseAnswerWasLostIsUndoneWhenTheValueComesBack() throws IOException {
    toChart(90, 92, 94);
    server.script.add(server.commitAndFail());
    server.script.add(request -> Reply.problem(412, "another version", Map.of()));
    toChart(GONE, 92, 94);
    assertThat(filed()).contains("90 entered-in-error");

    assertThat(toChart(90, 92, 94).refused()).isZero();
    assertThat(filed()).containsExactly("90 amended", "92 final", "94 final");
  }

  @Test
  void aGatewaysPageIsNoReceipt() throws IOException {
    server.script.add(
        request -> new Reply(200, "<p>Rejected", Map.of("Content-Type", "text/html")));

    toChart(90, 92, 94);

    assertThat(told()).contains("web page");
    assertThat(toChart(90, 92, 94).refused()).isZero();
    assertThat(filed()).isEqualTo(EACH_ONCE);
  }

  @Test
  void aClearRefusalCostsNoValueWhereNoneMayBeSentTwiceAndShowsNoToken() throws IOException {
    server.conditionalCreate = false;
    server.searches = false;
    server.script.add(request -> Reply.problem(503, "busy", Map.of("Retry-After", "0")));
    server.script.addAll(
        Collections.nCopies(2, request -> Reply.problem(401, "s3cret has expired", Map.of())));
    credentials = Optional.of(new Destination.Bearer(() -> "s3cret"));

    assertThatThrownBy(() -> toChart(90, 92, 94))
        .hasMessageContaining("has expired")
        .hasMessageNotContaining("s3cret");
    assertThat(toChart(90, 92, 94).refused()).isZero();
    assertThat(filed()).isEqualTo(EACH_ONCE);
  }

  @Test
  void valuesToCorrectByHandAreAllNamedAndHoldNoOthersUp() throws IOException {
    server.updates = false;
    toChart(IntStream.range(70, 100).asDoubleStream().toArray());

    assertThat(toChart().refused()).isEqualTo(30);
    assertThat(warnings).filteredOn(warning -> warning.contains("corrected by hand")).hasSize(30);
  }

  @Test
  void aFailedPreconditionIsShownAndCreatesNothing() throws IOException {
    server.script.add(request -> Reply.problem(412, "multiple matches", Map.of()));

    assertThat(toChart(90, 92, 94).refused()).isEqualTo(1);
    assertThat(told()).contains("HTTP 412: multiple matches");
    assertThat(filed()).containsExactly("92 final", "94 final");
  }

  @ParameterizedTest
  @CsvSource({"true,false", "false,true"})
  void withoutReceiptsOnlyWhatDiffersIsAmended(boolean conditionalCreate, boolean searches)
      throws IOException {
    server.conditionalCreate = conditionalCreate;
    server.searches = searches;
    toChart(90, 92, 94);
    Files.delete(folder.resolve("receipts"));

    toChart(91, 92, 94);

    assertThat(filed()).containsExactly("91 amended", "92 final", "94 final");
  }

  /** The replies follow Oracle Health's documentation of vital signs. */
  @Test
  void aCorrectionKeepsWhatTheServerAddedAndARefusedRetractionNamesTheServersId()
      throws IOException {
    toChart(97);
    ((ObjectNode) server.stored.get("Observation/n0"))
        .withArray("identifier")
        .addObject()
        .put("value", "the server's own");
    server.routes.put(
        "/Observation/n0",
        request -> {
          if (request.method().equals("GET")) {
            return server.usual(request);
          }
          if (!request.body().contains("the server's own")
              || !request.body().contains("\"status\":\"amended\"")) {
            return ScriptedServer.Reply.problem(422, "business rule", Map.of());
          }
          server.usual(request);
          return new ScriptedServer.Reply(
              200, "", Map.of("Content-Type", "text/html", "ETag", "W/\"2\""));
        });

    assertThat(toChart(95).amended()).isEqualTo(1);
    assertThat(filed()).containsExactly("95 amended");
    assertThat(warnings).isEmpty();

    assertThat(toChart(GONE).refused()).isEqualTo(1);
    assertThat(told()).contains("retract Observation/n0 by hand");
  }
}
