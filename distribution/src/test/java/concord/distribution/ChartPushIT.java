package concord.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import concord.common.internal.io.Disk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** To a health record, where a value is rather left out than filed twice. */
@Tag("slow")
class ChartPushIT extends Pushing {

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
