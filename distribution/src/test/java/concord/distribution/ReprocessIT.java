package concord.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import concord.common.internal.io.Disk;
import concord.common.internal.io.Sha256;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One simulated board that sends both CO2 and light. */
class ReprocessIT {
  private static final String TOML =
      """
      [devices.oxi]
      driver = "spo2"
      tag = "PPG"
      rate = 50

      [devices.co2]
      driver = "ptcco2"
      tag = "CO2"
      """;

  @TempDir Path folder;
  private Cli concord;
  private Path recording;

  @BeforeEach
  void importTheBoard() throws IOException {
    concord = new Cli(folder.resolve("study")).withStudy(TOML, "S1");
    Path board = folder.resolve("board.log");
    concord.ok(
        "simulate",
        "--device",
        "oxi,co2",
        "--duration",
        "30s",
        "--level",
        "pulse=90",
        "--out",
        board);
    concord.ok("import", "--subject", "S1", "oxi=" + board, "co2=" + board);
    recording = Disk.list(folder.resolve("study/recordings")).get(0);
  }

  @Test
  void eachSensorOfTheBoardGetsItsOwnLinesAndNoOthers() {
    assertThat(concord.sql("SELECT device, rejected FROM runs")).containsExactly("oxi,0", "co2,0");
    assertThat(
            concord.sql(
                "SELECT device, COUNT(*) FROM samples WHERE channel = 'ratio' AND quality = 'good' GROUP BY device"))
        .containsExactlyInAnyOrder("oxi,22", "co2,6");
    assertThat(concord.sql("SELECT CAST(AVG(value) AS INT) FROM samples WHERE channel = 'pulse'"))
        .containsExactly("90");
  }

  @Test
  void aChangedTimeZoneIsSaidToHaveNoEffect() throws IOException {
    Files.writeString(
        concord.folder().resolve("study.toml"),
        "timezone = 'Pacific/Chatham'\n",
        StandardOpenOption.APPEND);

    assertThat(concord.ok("reprocess").err())
        .contains("co2 was recorded with the timezone", "concord align --offset")
        .doesNotContain("oxi was");
  }

  @Test
  void anotherMethodMakesANewRunAndTheFirstStays() throws IOException {
    String first = Sha256.of(recording.resolve("oxi.run1.samples"));

    assertThat(concord.ok("reprocess", "--set", "method=kim").out())
        .contains("Made 1 new run", "method=kim");

    assertThat(
            concord.sql("SELECT run, COUNT(*) FROM samples WHERE channel = 'pulse' GROUP BY run"))
        .containsExactly("2,25");
    assertThat(Sha256.of(recording.resolve("oxi.run1.samples"))).isEqualTo(first);
    concord.ok("export", "csv", "--out", folder.resolve("csv"));
    assertThat(folder.resolve("csv/runs.csv"))
        .content()
        .containsPattern("oxi,2,spo2,.*method=kim")
        .contains("co2,1,ptcco2");
    assertThat(
            concord
                .ok("compare", "--test", "oxi.ratio", "--reference", "co2.ratio", "--json")
                .json()
                .at("/runs/0/run")
                .intValue())
        .isEqualTo(2);
    assertThat(concord.ok("reprocess", "--set", "method=kim").out()).contains("Nothing to do");
  }

  @Test
  void aRecordingKeepsItsOwnCopyOfACalibration() throws IOException {
    Path calibration = folder.resolve("study/line.toml");
    concord.ok(
        "calibrate",
        "--driver",
        "spo2",
        Files.writeString(folder.resolve("p.csv"), "raw,reference\n0,90\n9,81\n"),
        "--out",
        calibration);
    concord.withStudy(TOML.replace("rate = 50", "rate = 50\ncalibration = 'line.toml'"));
    String sums =
        "SELECT DISTINCT ROUND(SUM(value), 3) FROM samples WHERE device = 'oxi' AND channel IN ('spo2', 'ratio') GROUP BY time";

    concord.ok("reprocess");
    Files.delete(calibration);
    concord.ok("reprocess", "--device", "oxi", "--unset", "calibration");
    assertThat(concord.sql(sums)).doesNotContain("90");
    concord.ok("reprocess", "--device", "oxi", "--from-run", "2");

    assertThat(concord.sql(sums)).containsExactly("90");
    assertThat(concord.ok("status").out())
        .contains("run 3: no calibration", "run 4: calibration=line.toml");
  }

  @Test
  void settingsThatFailForOneDeviceChangeNothingForAny() throws IOException {
    List<Path> before = Disk.list(recording);
    concord.withStudy(TOML.replace("rate = 50", "method = 'kim'") + "mode = 'counts'\n");

    assertThat(concord.refused("reprocess")).contains("no column 'count1'");
    assertThat(Disk.list(recording)).isEqualTo(before);
    assertThat(concord.sql("SELECT DISTINCT number FROM runs")).containsExactly("1");
  }
}
