package concord.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import concord.testing.internal.ScriptedServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/**
 * Blood gases that are typed, come from a table or a health record, or are drawn in a rehearsal.
 */
@Timeout(240)
class DrawsIT {
  private static final String GASES =
      "SELECT value FROM samples WHERE channel IN ('so2', 'po2') AND quality = 'good' ORDER BY time, channel";

  @TempDir Path folder;

  private Cli study;

  @BeforeEach
  void recordAMinute() throws IOException {
    study =
        new Cli(folder.resolve("study"))
            .withStudy(
                Cli.TWO_TABLES
                    + "[devices.lab]\ndriver = 'table'\ntime = 't'\ncolumns = { so2 = 's' }\ndraws = true\nsample = 'n'\n",
                "S1");
    study.importMinute("S1", 1);
  }

  @Test
  void typedResultsTakeTheTimeOfTheirDrawAndTypingAgainCorrectsThem() {
    study.ok("mark", "probe moved", "--at", "5s");
    study.ok("mark", "blood drawn", "--at", "30s");
    assertThat(study.refused("draws", "--subject", "S1", "--draw", 1, "--enter", "po2=10.0"))
        .contains("write its unit");

    study.ok("draws", "--subject", "S1", "--draw", 1, "--enter", "so2=39");
    String listed =
        study
            .ok(
                "draws",
                "--subject",
                "S1",
                "--draw",
                1,
                "--enter",
                "so2=93,5",
                "--enter",
                "po2=10kPa")
            .out();

    assertThat(listed).containsPattern("1 +2025-03-31 09:00:30 +2 .*so2 93.5 %");
    assertThat(study.sql(GASES)).containsExactly("75.00617", "93.5");
    assertThat(study.ok("audit").out()).contains("imported", "typed");
    study.ok("reprocess");
    study.ok("verify");
  }

  @Test
  void rowsOfATableAreDrawsAndCompareWarnsUntilTheyAreTied() throws IOException {
    for (String at : List.of("12s", "32s", "52s")) {
      study.ok("mark", "blood drawn", "--at", at);
    }
    study.ok(
        "import",
        "--subject",
        "S1",
        "lab="
            + Files.writeString(
                folder.resolve("lab.csv"),
                "t,n,s\n2025-03-31T09:00:15Z,71,91\n2025-03-31T09:00:35Z,72,93.5\n2025-03-31T09:00:55Z,73,95\n"));
    Object[] compare = {"compare", "--test", "a.spo2", "--reference", "lab.so2"};
    assertThat(study.ok(compare).err()).contains("3 marked draws and 3 results that are not tied");

    study.ok("draws", "--subject", "S1", "--tie-draw", "72=2");
    study.ok("draws", "--subject", "S1", "--in-order");

    assertThat(study.ok(compare).err()).doesNotContain("not tied");
    assertThat(
            study.sql(
                "SELECT EXTRACT(SECOND FROM time) FROM samples WHERE device = 'lab' ORDER BY 1"))
        .containsExactly("12", "32", "52");
  }

  @Test
  void anExclusionStaysWithItsSpecimenWhenThatIsTiedElsewhere() throws IOException {
    study.ok("mark", "blood drawn", "--at", "2s");
    study.ok("mark", "blood drawn", "--at", "4s");
    String id =
        study
            .ok(
                "import",
                "--subject",
                "S1",
                "lab="
                    + Files.writeString(
                        folder.resolve("lab.csv"),
                        "t,n,s\n2025-03-31T09:00:15Z,71,91\n2025-03-31T09:00:35Z,72,93\n2025-03-31T09:00:55Z,73,95\n"))
            .out()
            .replaceFirst("(?s).* as (\\S+)\\..*", "$1");
    study.ok("draws", "--subject", "S1", "--exclude", "71=air bubble");
    study.ok(
        "exclude", "--recording", id, "--from", "09:00:30", "--to", "09:00:40", "--reason", "clot");

    study.ok("draws", "--subject", "S1", "--tie-draw", "71=1", "--tie-draw", "72=2");

    assertThat(study.sql(GASES)).containsExactly("95");
    study.ok("verify");
  }

  @Test
  void aPullFollowsAResultThatMovesOrVanishesButNoLinkToAnotherHost() throws IOException {
    try (ScriptedServer chart = new ScriptedServer();
        ScriptedServer other = new ScriptedServer()) {
      Object[] pull = {
        "pull",
        chart.url(),
        "--ehr",
        Files.writeString(folder.resolve("map.csv"), "subject,patient\nS1,p1\n")
      };
      chart.search = request -> page("", gas(1, 10, 80) + "," + gas(2, 40, 90));
      assertThat(study.ok(pull).out()).contains("2 draws");
      assertThat(study.ok(pull).out()).contains("nothing new");

      chart.search = request -> page("", gas(1, 20, 81));
      study.ok(pull);
      assertThat(study.sql(GASES)).containsExactly("81");

      other.routes.put(
          "/next",
          request -> {
            other.writes.incrementAndGet();
            return page("", "");
          });
      chart.search =
          request ->
              page("{\"relation\":\"next\",\"url\":\"" + other.url() + "/next\"}", gas(3, 50, 70));
      assertThat(study.refused(pull)).contains("no link to another host");
      chart.search = request -> page("", gas(3, 50, 70).replace("p1", "p2"));
      assertThat(study.refused(pull)).contains("another patient");
      assertThat(other.writes).hasValue(0);
    }
    assertThat(study.sql(GASES)).containsExactly("81");
  }

  @Test
  void aPullTakesARevertedCorrectionAndAMendedMappingButNoIncompleteAnswer() throws IOException {
    try (ScriptedServer chart = new ScriptedServer()) {
      Object[] pull = {
        "pull",
        chart.url(),
        "--ehr",
        Files.writeString(folder.resolve("map.csv"), "subject,patient\nS1,p1\n")
      };
      for (int value : new int[] {91, 81, 91}) {
        chart.search = request -> page("", gas(1, 10, value));
        study.ok(pull);
      }
      chart.search =
          request ->
              page(
                  "",
                  "{\"resource\":{\"resourceType\":\"OperationOutcome\",\"issue\":[{\"severity\":\"warning\",\"code\":\"incomplete\"}]}}");
      assertThat(study.refused(pull)).contains("not complete");
      assertThat(study.sql(GASES)).containsExactly("91");

      Files.writeString(folder.resolve("map.csv"), "subject,patient\nS1,p2\n");
      chart.search = request -> page("", gas(2, 30, 70).replace("p1", "p2"));
      study.ok(pull);
    }
    assertThat(study.sql(GASES)).containsExactly("70");
  }

  @Test
  void aCorrectedTableReplacesItsSample() throws IOException {
    for (int value : new int[] {71, 91}) {
      study.ok(
          "import",
          "--subject",
          "S1",
          "lab="
              + Files.writeString(
                  folder.resolve("lab.csv"), "t,n,s\n2025-03-31T09:00:15Z,1," + value + "\n"));
    }

    assertThat(study.sql(GASES)).containsExactly("91");
  }

  @Test
  void aRehearsalDrawsBloodAtItsMarks() throws IOException {
    Cli rehearsal =
        new Cli(folder.resolve("rehearsal"))
            .withStudy(
                "[devices.rad8]\ndriver = 'masimo'\n[devices.abl]\ndriver = 'radiometer-abl'\n",
                "S1");

    rehearsal.ok(
        "record", "--subject", "S1", "--simulate", "--speed", "max", "--protocol", "desaturation");

    assertThat(rehearsal.sql("SELECT time FROM samples WHERE channel = 'so2' ORDER BY 1"))
        .hasSize(7)
        .isEqualTo(rehearsal.sql("SELECT time FROM marks WHERE kind = 'draw' ORDER BY 1"));
  }

  private static ScriptedServer.Reply page(String links, String entries) {
    return ScriptedServer.ok(
        "{\"resourceType\":\"Bundle\",\"link\":[" + links + "],\"entry\":[" + entries + "]}");
  }

  private static String gas(int id, int second, int value) {
    return """
   {"resource":{"resourceType":"Observation","id":"%d","status":"final","subject":{"reference":"Patient/p1"},
    "code":{"coding":[{"system":"http://loinc.org","code":"2703-7"}]},"effectiveDateTime":"2025-03-31T09:00:%dZ",
    "valueQuantity":{"value":%d,"code":"mm[Hg]"}}}"""
        .formatted(id, second, value);
  }
}
