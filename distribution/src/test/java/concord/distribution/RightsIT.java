package concord.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import concord.testing.internal.ScriptedServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** What a study's monitor and a hospital's staff must be able to rely on. */
@Timeout(240)
class RightsIT {
  private final String approval = Cli.approval(LocalDate.now(ZoneOffset.UTC));

  @TempDir Path folder;

  @Test
  void aChangeOfTheApprovalEntersOnlyByAnActThatShowsIt() throws IOException {
    Cli study =
        new Cli(folder.resolve("study")).withStudy(approval).withAccount("pi", "investigator");
    study.withStudy(approval + "waiver = true\n");

    assertThat(study.as("pi").refused("enroll", "S1", "--consent", "v1"))
        .contains("+ [irb] waiver = true", "concord amend");
    assertThat(study.as("pi").ok("amend", "--reason", "the board allows it").err())
        .contains("+ [irb] waiver = true");

    study.as("pi").ok("enroll", "S1", "--waiver", "minimal risk");
  }

  @Test
  void logInsAndRefusalsAreInTheTrailAndOnlyAnInvestigatorApproves() throws IOException {
    Cli study =
        new Cli(folder.resolve("study"))
            .withStudy(Cli.TWO_TABLES + approval)
            .withAccount("pi", "investigator");
    study.as("pi").withAccount("nurse", "operator");
    Cli nurse = study.as("nurse");
    nurse.ok("enroll", "S1", "--consent", "v1");
    nurse.importMinute("S1", 1);

    assertThat(nurse.refused("sign", "--meaning", "Approved")).contains("Only an investigator");
    nurse.ok("sign", "--meaning", "recorded");
    nurse.refused("export", "csv", "--out", folder.resolve("out"));
    nurse.refused("enroll", "S2", "--consent", "v0");

    assertThat(study.as("pi").ok("audit").out())
        .containsPattern("nurse.*logged in")
        .contains("Only an investigator may sign", "may not export", "not an approved form");
    study.ok("verify");
  }

  @Test
  void aServerLearnsOfAWithdrawalAndAWrongValueIsStillRetracted() throws IOException {
    Cli study = new Cli(folder.resolve("study")).withStudy(Cli.TWO_TABLES, "S1");
    study.importMinute("S1", 1);
    try (ScriptedServer server = new ScriptedServer()) {
      study.ok("push", server.url());
      study.ok(
          "exclude",
          "--subject",
          "S1",
          "--device",
          "a",
          "--from",
          "0s",
          "--to",
          "2.5s",
          "--reason",
          "probe off");
      assertThat(study.ok("withdraw", "S1").err()).contains(server.url());

      study.ok("push", server.url());

      assertThat(
              server.stored.values().stream()
                  .filter(
                      resource ->
                          resource.path("resourceType").asText().matches("Consent|ResearchSubject"))
                  .map(resource -> resource.path("status").asText()))
          .containsExactlyInAnyOrder("inactive", "withdrawn");
      assertThat(server.observations())
          .hasSize(120)
          .filteredOn(resource -> resource.path("status").asText().equals("entered-in-error"))
          .hasSize(3);
      int writes = server.writes.get();
      study.ok("push", server.url(), "--subject", "S1");
      assertThat(server.writes).hasValue(writes);
    }
  }

  @Test
  @Tag("slow")
  void aLinkToAnExportEndsAtAWithdrawal() throws Exception {
    Cli study = new Cli(folder.resolve("study")).withStudy(Cli.TWO_TABLES, "S1");
    study.importMinute("S1", 1);
    try (ServedStudy served = new ServedStudy(study)) {
      String link =
          served
              .send("POST", "/api/exports", served.logInByLink(), Map.of("format", "csv"))
              .json()
              .get("url")
              .asText();
      assertThat(served.get(link, "").status()).isEqualTo(200);

      study.ok("withdraw", "S1");

      assertThat(served.get(link, "").status()).isEqualTo(410);
    }
  }

  @Test
  void aHeaterIsNoVitalSignUnderAnyCode() throws IOException {
    Cli study =
        new Cli(folder.resolve("study"))
            .withStudy(
                "[codes]\n'tcm.temperature' = 'http://loinc.org|39106-0'\n[devices.tcm]\ndriver = 'radiometer-tcm'\n",
                "S1");
    study.ok("record", "--subject", "S1", "--simulate", "--speed", "max", "--duration", "10m");
    Path mapping = Files.writeString(folder.resolve("charts.csv"), "subject,patient\nS1,p1\n");
    assertThat(study.sql("SELECT DISTINCT channel FROM samples")).contains("temperature");

    assertThat(
            study
                .ok(
                    "push",
                    "http://127.0.0.1:9/fhir",
                    "--ehr",
                    mapping,
                    "--include-simulated",
                    "--dry-run")
                .out())
        .contains("33022-5")
        .doesNotContain("\"Cel\"");
  }
}
