package concord.distribution;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import concord.testing.internal.RealData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CalibrationIT {
  private static final String CO2_POINTS = "raw,reference\n5,0\n4,20\n3.5,40\n3.2,60\n";

  @TempDir Path folder;
  private Cli concord;
  private Path calibration;

  @BeforeEach
  void begin() {
    concord = new Cli(folder.resolve("study"));
    calibration = folder.resolve("film.toml");
  }

  @Test
  void realCurvesCalibratedOnEveryOtherLevelPredictThoseBetween() throws IOException {
    List<String[]> expected =
        Files.readAllLines(RealData.file("decay/expected.csv")).stream()
            .skip(1)
            .map(line -> line.split(",", -1))
            .toList();
    List<Double> levels =
        expected.stream()
            .map(cells -> Double.valueOf(cells[1]))
            .filter(level -> level <= 170)
            .distinct()
            .sorted()
            .toList();
    Path points =
        write(
            "points.csv",
            expected.stream()
                .filter(cells -> levels.indexOf(Double.valueOf(cells[1])) % 2 == 0)
                .map(cells -> cells[2] + "," + cells[1])
                .collect(joining("\n", "raw,reference\n", "\n")));

    Cli.Result fitted =
        concord.ok(
            "calibrate",
            "--driver",
            "ptco2",
            points,
            "--out",
            calibration,
            "--plot",
            folder.resolve("plot.html"));
    List<String[]> decoded =
        rows(
            "ptco2",
            concord.ok(
                "decode",
                "--driver",
                "ptco2",
                "--set",
                "calibration=" + calibration,
                RealData.file("decay/curves.csv")));

    assertThat(fitted.out()).contains("Model two-site", "Residual RMS", "Leave-one-level-out RMS");
    assertThat(
            Math.sqrt(
                IntStream.range(0, 920)
                    .filter(at -> levels.indexOf(Double.valueOf(expected.get(at)[1])) % 2 == 1)
                    .mapToDouble(
                        at ->
                            Math.pow(
                                Double.parseDouble(decoded.get(at)[3])
                                    - Double.parseDouble(expected.get(at)[1]),
                                2))
                    .average()
                    .orElseThrow()))
        .isLessThanOrEqualTo(2.5);
    assertThat(
            IntStream.range(0, 920)
                .filter(at -> Double.parseDouble(expected.get(at)[1]) > 200)
                .mapToObj(decoded::get))
        .isNotEmpty()
        .allMatch(row -> !row[5].equals("good") && row[6].contains("out_of_range"));
    try (Browser plot = new Browser(folder.resolve("plot.html"))) {
      assertThat(plot.count("circle")).isEqualTo(2 * (Files.readAllLines(points).size() - 1));
    }
  }

  @Test
  void realOximeterPointsGiveTheLeastSquaresLine() {
    assertThat(
            concord
                .ok(
                    "calibrate",
                    "--driver",
                    "spo2",
                    RealData.file("ppg/calibration_points.csv"),
                    "--out",
                    calibration)
                .out())
        .containsPattern("a +111.63\\s")
        .containsPattern("b +-34.39[78]")
        .contains("Residual RMS: 3.093 %", "Range: 70 to 98 %");
  }

  @Test
  void leavingOutALevelIsCheckedByHand() throws IOException {
    // Without its middle point the line runs from 100 to 70, and gives 85 where 88 was measured.
    assertThat(
            concord
                .ok(
                    "calibrate",
                    "--driver",
                    "spo2",
                    write("p.csv", "raw,reference\n0.4,100\n0.8,88\n1.2,70\n"),
                    "--out",
                    calibration)
                .out())
        .contains("Leave-one-level-out RMS: 3.000 %");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      ptco2  | 30,0;29,0                | stern-volmer | Too few levels
      ptco2  | 30,0;20,50;15,100        | two-site     | needs points at 5 different
      ptco2  | 15,0;20,50;30,100        | stern-volmer | run the wrong way
      ptco2  | 20,0;20,50;20,100        | stern-volmer | hardly follows
      ptcco2 | 5,0;4,20;4.1,40;3,60     | monotone     | does not fall from 20
      spo2   | 0.5,99;1,80              | cubic        | Known: linear, quadratic
      spo2   | 30,0;20,50;15,190        | linear       | not a possible value of SpO2
      masimo | 0.5,99;1,80              | linear       | cannot be calibrated
      """)
  void pointsThatMakeNoCalibrationAreRefused(
      String driver, String points, String model, String reason) throws IOException {
    assertThat(
            concord.refused(
                "calibrate",
                "--driver",
                driver,
                write("p.csv", "raw,reference\n" + points.replace(';', '\n')),
                "--model",
                model,
                "--out",
                calibration))
        .contains(reason);
    assertThat(calibration).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "raw,reference,reference_unit | ,kPa | 0 to 450",
        "raw,reference (mbar) | '' | 0 to 45",
        "raw,reference (vol%) | '' | cannot be converted",
        "raw,reference (psi) | '' | is in psi",
        "raw,reference,humidity | ,-999 | humidity cannot be"
      })
  void aStatedUnitIsConvertedOrNamed(String header, String ending, String words)
      throws IOException {
    Path points =
        write("p.csv", header + "\n" + "5,0#4,20#3.5,40#3.2,60#".replace("#", ending + "\n"));

    Cli.Result result =
        concord.run("calibrate", "--driver", "ptcco2", points, "--out", calibration);

    assertThat(result.out() + result.err()).contains(words);
  }

  @ParameterizedTest
  @CsvSource({"temperature (F),98.6", "temperature (K),310.15"})
  void nanosecondsAndOtherDegreesAreConverted(String name, String degrees) throws IOException {
    Path points =
        write(
            "p.csv",
            "tau_ns,reference,%s\n30000,0,%2$s\n20000,50,%2$s\n15000,100,%2$s\n"
                .formatted(name, degrees));

    assertThat(
            concord
                .ok("calibrate", "--driver", "ptco2", points, "--raw", 1, "--out", calibration)
                .out())
        .containsPattern("tau0_us +30\n");
    assertThat(calibration).content().containsPattern("temperature = \\[(37\\.0|36\\.99999)");
  }

  @Test
  void theWrongFileIsNeitherUsedNorReplaced() throws IOException {
    Path points = write("points.csv", CO2_POINTS);
    concord.ok("calibrate", "--driver", "ptcco2", points, "--out", calibration);
    Path newer =
        write("newer.toml", Files.readString(calibration).replace("format = 1", "format = 2"));

    assertThat(concord.refused("calibrate", "--driver", "ptcco2", points, "--out", points))
        .contains("is not replaced");
    assertThat(concord.refused("calibrate", "--driver", "spo2", points, "--out", calibration))
        .contains("for another driver");
    Path plot = folder.resolve("plot.svg");
    concord.ok("calibrate", "--driver", "ptcco2", points, "--out", calibration, "--plot", plot);
    concord.ok("calibrate", "--driver", "ptcco2", points, "--out", calibration, "--plot", plot);
    assertThat(
            concord.refused(
                "calibrate",
                "--driver",
                "ptcco2",
                points,
                "--out",
                calibration,
                "--plot",
                write("mine.svg", "<svg/>")))
        .contains("is not replaced");
    assertThat(
            concord.refused(
                "decode", "--driver", "ptco2", "--set", "calibration=" + calibration, points))
        .contains("for the driver ptcco2, not ptco2");
    assertThat(
            concord.refused(
                "decode", "--driver", "ptcco2", "--set", "calibration=" + points, points))
        .contains("'concord calibrate'");
    assertThat(
            concord.refused(
                "decode", "--driver", "ptcco2", "--set", "calibration=" + newer, points))
        .contains("format version 2");
  }

  @Test
  void aCarbonDioxideCalibrationExpiresAfterTwelveHours() throws IOException {
    concord.ok(
        "calibrate",
        "--driver",
        "ptcco2",
        write("points.csv", CO2_POINTS),
        "--out",
        calibration,
        "--made",
        "2025-01-15T08:00");
    concord.withStudy(
        "[devices.co2]\ndriver = 'ptcco2'\nmode = 'counts'\ncalibration = '../film.toml'\n", "S1");
    Path counts =
        write(
            "counts.csv",
            "time_ms,count1,count2\n0,3500,1000\n50000,3500,1000\n100000,3500,1000\n");

    assertThat(
            concord
                .ok("import", "--subject", "S1", "--start", "2025-01-15T19:59", "co2=" + counts)
                .err())
        .contains("calibration expired");
    assertThat(
            concord.sql(
                "SELECT CAST(value AS INT), quality, flags FROM samples WHERE channel = 'ptcco2' ORDER BY time"))
        .containsExactly("40,good,", "40,good,", "40,questionable,calibration_expired");
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private static List<String[]> rows(String channel, Cli.Result decoded) {
    return decoded.rows().stream()
        .map(row -> row.split(",", -1))
        .filter(cells -> cells[2].equals(channel))
        .toList();
  }
}
