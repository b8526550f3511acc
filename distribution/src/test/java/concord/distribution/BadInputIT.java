package concord.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import concord.common.internal.io.Disk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BadInputIT {
  private static final String TOML =
      """
      timezone = "UTC"
      [devices.a]
      driver = "table"
      time = "t"
      columns = { spo2 = "s", pulse = "p" }
      [devices.b]
      driver = "table"
      time = "t"
      columns = { spo2 = "s" }
      """;

  @TempDir Path folder;
  private Cli concord;
  private Path morning;

  @BeforeEach
  void begin() throws IOException {
    concord = new Cli(folder.resolve("study")).withStudy(TOML, "S1");
    morning = file("morning.csv", "2024-03-25 09:00:00,97,60", "2024-03-25 09:00:01,96,61");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
      prot = 'COM3'           | line 3 | Did you mean 'port'?
      rte = 100               | line 3 | Did you mean 'rate'?
      rate = 'fast'           | line 3 | 'rate' must be a number
      baud = 0                | line 3 | 'baud' must be a whole number
      port = 'host:9'         | line 3 | tcp://host:port
      port = /dev/ttyUSB0     | line 3 | Put text in quotes
      timezone = 'Mars'       | line 3 | 'Mars' is not a time zone
      [devics.y]              | line 3 | Did you mean 'devices'?
      [devices.y]             | line 3 | has no key 'driver'
      port = 'no/such/port'   | no/such/port | 'concord ports' lists
      port = 'study.toml'     | study.toml | not a serial port
      """)
  void aFaultInStudyTomlIsNamed(String line, String where, String advice) throws IOException {
    concord.withStudy("[devices.x]\ndriver = 'spo2'\n" + line + "\n");

    assertThat(concord.refused("record", "--subject", "S1", "--duration", "1s"))
        .contains(where, advice);
  }

  @Test
  void unknownNamesGetASuggestion() throws IOException {
    concord.ok("import", "--subject", "S1", "a=" + morning, "b=" + morning);

    assertThat(concord.refused("decode", "--driver", "masmio", morning))
        .contains("Did you mean 'masimo'?");
    assertThat(concord.refused("compare", "--test", "a.spo", "--reference", "b.spo2"))
        .contains("Did you mean 'a.spo2'?");
    assertThat(concord.refused("import", "--subject", "S1", "c=" + morning))
        .contains("no [devices.c]");
    assertThat(concord.refused("export", "fihr", "--out", folder)).contains("Did you mean 'fhir'?");
    assertThat(concord.refused("compare", "--test", "a.pulse", "--reference", "b.spo2"))
        .contains("need the same unit");
  }

  @Test
  void nobodyIsRecordedWithoutEnrolment() {
    assertThat(concord.refused("import", "--subject", "S2", "a=" + morning))
        .contains("S2 is not enrolled");
    assertThat(concord.refused("record", "--subject", "S2")).contains("S2 is not enrolled");
  }

  @Test
  void devicesThatNeverOverlapAreShownWithTheirTimes() throws IOException {
    concord.ok(
        "import",
        "--subject",
        "S1",
        "a=" + morning,
        "b=" + file("noon.csv", "2024-03-25 12:00:00,97,60"));

    assertThat(concord.refused("compare", "--test", "a.spo2", "--reference", "b.spo2"))
        .contains("never overlap", "2024-03-25 09:00:00", "2024-03-25 12:00:00");
  }

  @Test
  void aFileImportedLaterPairsWithTheSameSubjectsOtherRecording() throws IOException {
    concord.ok("import", "--subject", "S1", "a=" + morning);
    concord.ok("import", "--subject", "S1", "b=" + file("later.csv", "2024-03-25 09:00:01,95,0"));

    JsonNode result =
        concord.ok("compare", "--test", "a.spo2", "--reference", "b.spo2", "--json").json();

    assertThat(result.at("/accuracy/arms").doubleValue()).isEqualTo(1);
    assertThat(result.get("bland_altman").isNull()).isTrue();
  }

  @Test
  void aRefusedImportLeavesNothing() throws IOException {
    assertThat(
            concord.refused(
                "import",
                "--subject",
                "S1",
                "a=" + morning,
                "b=" + file("day.csv", "09:00:00,97,60")))
        .contains("--date");
    assertThat(
            concord.refused(
                "import", "--subject", "S1", "a=" + morning, "b=" + file("run.csv", "0,97,60")))
        .contains("--start 2024-03-25T09:00:00");
    assertThat(
            concord.refused("import", "--subject", "S1", "a=" + morning, "b=" + file("empty.csv")))
        .contains("empty.csv", "no values");
    assertThat(concord.refused("import", "--subject", "S1", "a=absent.csv"))
        .contains("absent.csv does not exist");

    assertThat(folder.resolve("study/recordings")).isEmptyDirectory();
  }

  @Test
  void aFileImportedTwiceIsNoticed() {
    concord.ok("import", "--subject", "S1", "a=" + morning);

    assertThat(concord.refused("import", "--subject", "S1", "a=" + morning))
        .contains("already been imported");
  }

  @Test
  void aGarbledLineIsNamedAndCostsNoOther() throws IOException {
    Cli.Result result =
        concord.ok(
            "decode",
            "--driver",
            "table",
            "--set",
            "time=t",
            "--set",
            "columns={ spo2 = 's' }",
            file("noisy.csv", "0,97,60", "#!%&", "?,9,", "2.5,95,60"));

    assertThat(result.err()).contains("line 4 was skipped: has no readable time");
    assertThat(result.out().lines())
        .containsExactly(
            "elapsed_s,device_time,channel,value,unit,quality,flags",
            "0,,spo2,97,%,good,",
            "2.5,,spo2,95,%,good,");
  }

  @Test
  void aChangedSampleFileIsRefusedNotUsed() throws IOException {
    concord.ok("import", "--subject", "S1", "a=" + morning);
    Files.write(
        Disk.list(folder.resolve("study/recordings")).get(0).resolve("a.run1.samples"),
        new byte[1],
        StandardOpenOption.APPEND);

    assertThat(concord.refused("export", "csv", "--out", folder.resolve("csv")))
        .contains("a.run1.samples is different from what was recorded");
    assertThat(folder.resolve("csv")).isEmptyDirectory();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "DELETE FROM subjects",
        "SELECT 1; DROP TABLE subjects",
        "SELECT * FROM OLD TABLE (DELETE FROM subjects)",
        "SELECT FILE_READ('study.toml')"
      })
  void sqlCanOnlyReadTheTables(String statement) {
    assertThat(concord.refused("sql", statement)).contains("read-only");
    assertThat(concord.sql("SELECT code FROM subjects")).containsExactly("S1");
  }

  @Test
  void textNeverBecomesAFormula() {
    concord.ok("enroll", "S2", "--waiver", "=1+1", "--attr", "offset=-2");

    assertThat(
            concord.sql(
                "SELECT waiver, value FROM subjects JOIN subject_attributes ON subject = code"))
        .containsExactly("'=1+1,-2");
  }

  @Test
  void wrongUsageExitsWithTwo() {
    assertThat(
            Stream.of(
                concord.run("recrod"),
                concord.run("enroll", "S2"),
                concord.run("record", "--subject", "S1", "--duration", "10"),
                concord.run("import", "--subject", "S1", morning)))
        .allMatch(
            result ->
                result.status() == 2 && result.out().isEmpty() && result.err().contains("--help"));
  }

  private Path file(String name, String... rows) throws IOException {
    return Files.write(
        folder.resolve(name), Stream.concat(Stream.of("t,s,p"), Stream.of(rows)).toList());
  }
}
