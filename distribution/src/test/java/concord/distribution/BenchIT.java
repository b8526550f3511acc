package concord.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import concord.testing.internal.RealData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A first-order lag takes ln 9 time constants from 10 to 90 %. */
@Tag("slow")
class BenchIT {
  private static final double LN_9 = Math.log(9);

  @TempDir Path folder;
  private Cli concord;

  @BeforeEach
  void study() throws IOException {
    concord =
        new Cli(folder.resolve("study"))
            .withStudy(
                """
    [devices.o2]
    driver = "ptco2"
    [devices.co2]
    driver = "ptcco2"
    [devices.film]
    driver = "table"
    time = 1
    columns = { phase = 2 }
    [devices.gas]
    driver = "table"
    time = 1
    columns = { co2 = 2 }
    """);
  }

  @Test
  void theOxygenSweepGivesBackItsStepsAndTheFilmsTwelveSeconds() throws IOException {
    JsonNode found = calibratedSweep("o2", "lifetime", "ptco2");

    assertThat(numbers(found, "steps", "change").limit(4))
        .allSatisfy(step -> assertThat(step).isCloseTo(38, within(1.5)));
    assertThat(found.get("response_falling_s").asDouble())
        .isCloseTo(12 * LN_9, withinPercentage(10));
    assertThat(numbers(found, "steps", "response_seconds").limit(3))
        .allSatisfy(seconds -> assertThat(seconds).isCloseTo(12 * LN_9, withinPercentage(15)));
  }

  @Test
  void theCarbonDioxideSweepGivesBackItsStepsAndTheFilmsTwentySeconds() throws IOException {
    JsonNode found = calibratedSweep("co2", "ratio", "ptcco2");

    assertThat(numbers(found, "steps", "change").limit(20))
        .hasSize(20)
        .allSatisfy(step -> assertThat(step).isCloseTo(3.8, within(0.4)));
    assertThat(found.get("response_rising_s").asDouble())
        .isCloseTo(20 * LN_9, withinPercentage(15));
    assertThat(found.get("response_falling_s").asDouble())
        .isCloseTo(20 * LN_9, withinPercentage(10));
  }

  @Test
  void aLongHoldGivesBackTheSimulatedFilmsAgeing() throws IOException {
    Path hold =
        Files.writeString(
            folder.resolve("hold.toml"),
            "sets = 'ptco2'\nbench = true\n[[phase]]\nname = 'hold'\ninstruction = 'Wait.'\nduration = '4h'\nlevel = 0\n");
    concord.ok(
        "record", "--bench", "--simulate", "--speed", "max", "--protocol", hold, "--device", "o2");

    JsonNode found =
        concord
            .ok(
                "characterize",
                "--channel",
                "o2.lifetime",
                "--period",
                "4h",
                "--criteria",
                "tcco2-drift",
                "--json")
            .json();

    assertThat(found.at("/drift/percent").asDouble())
        .as("0.1 %% an hour, less a quarter of an hour")
        .isCloseTo(-0.375, within(0.06));
  }

  @Test
  void aFilmThatDoesAllItsDriftingEarlyFailsTheLimit() throws IOException {
    importFilm(30 * 3600, 30, seconds -> 40 + 8 * Math.min(1, seconds / (3 * 3600)));
    concord.ok("mark", "--phase", "--level", "40", "--at", "0s", "hold");

    Cli.Result result =
        concord.run(
            "characterize", "--channel", "film.phase", "--criteria", "tcco2-drift", "--json");

    double first = 40 + 8 * 12.5 / 180;
    assertThat(result.json().at("/drift/percent").asDouble())
        .isCloseTo(100 * (48 - first) / first, within(0.1));
    assertThat(result.status()).isEqualTo(1);
  }

  @Test
  void lowLevelsStayApartInAWideSweep() throws IOException {
    int[] levels = {0, 5, 10, 760, 10, 5, 0};
    importFilm(300 * levels.length, 1, seconds -> levels[(int) seconds / 300]);
    for (int at = 0; at < levels.length; at++) {
      concord.ok("mark", "--phase", "--level", levels[at], "--at", 300 * at + "s", "step-" + at);
    }

    JsonNode found = concord.ok("characterize", "--channel", "film.phase", "--json").json();

    assertThat(numbers(found, "hysteresis", "difference")).containsExactly(0.0, 0.0);
    assertThat(found.at("/drift/level").asDouble()).as("zero gives no percentage").isEqualTo(5);
    assertThat(concord.refused("characterize", "--channel", "film.phase", "--pressure", 760))
        .contains("from 0 to 100");
  }

  @Test
  void findsThePlateausOfARealFilm() throws IOException {
    concord.ok(
        "import",
        "--bench",
        "film=" + RealData.file("co2-steps/phase_out.csv"),
        "gas=" + RealData.file("co2-steps/CO2_out.csv"));

    for (String more : List.of("", " --reference gas.co2")) {
      JsonNode found =
          concord
              .ok((Object[]) ("characterize --json --channel film.phase" + more).split(" "))
              .json();

      assertThat(numbers(found, "plateaus", "value").mapToDouble(value -> value).toArray())
          .containsExactly(new double[] {-15.0, -28.2, -31.8, -14.75}, within(0.3));
      // The crossings and the two end levels as SciPy finds them, after a Savitzky-Golay filter of
      // 41 s.
      assertThat(numbers(found, "steps", "response_seconds").mapToDouble(value -> value).toArray())
          .containsExactly(new double[] {164, 155, 525}, within(8.0));
      assertThat(found.at("/drift/change").asDouble()).isCloseTo(0.25, within(0.03));
      assertThat(found.get("warnings").toString()).contains("still moving");
    }
  }

  @Test
  void findsKnownHysteresisNoiseAndDriftAndTheDifferenceOfTwoSweeps() throws IOException {
    String first = importSweep("first.csv", 0);
    String second = importSweep("second.csv", 3);

    JsonNode found =
        concord
            .ok(
                "characterize",
                "--channel",
                "film.phase",
                "--recording",
                first,
                "--against",
                second,
                "--levels",
                "0,20,40,20,0",
                "--json")
            .json();

    assertThat(found.at("/hysteresis/0/in_gas").asDouble()).isCloseTo(1, within(0.05));
    assertThat(found.get("noise_in_gas").asDouble()).isCloseTo(0.1, withinPercentage(15));
    assertThat(found.get("resolution").asDouble()).isCloseTo(0.277, withinPercentage(15));
    assertThat(found.at("/drift/percent").asDouble()).isCloseTo(12, within(0.1));
    assertThat(numbers(found, "difference", "difference"))
        .hasSize(3)
        .allSatisfy(offset -> assertThat(offset).isCloseTo(3, within(0.1)));
    assertThat(
            concord
                .run(
                    "characterize",
                    "--channel",
                    "film.phase",
                    "--recording",
                    first,
                    "--levels",
                    "0,20,40,20,0",
                    "--criteria",
                    "tcco2-drift")
                .status())
        .isEqualTo(1);
  }

  @Test
  void saysWhyARecordingCannotSupportAFigure() throws IOException {
    concord.ok(
        "record",
        "--bench",
        "--simulate",
        "--speed",
        "max",
        "--protocol",
        "o2-sweep",
        "--duration",
        "2m",
        "--device",
        "o2");

    JsonNode found = concord.ok("characterize", "--channel", "o2.lifetime", "--json").json();

    assertThat(Stream.of("response_rising_s", "resolution", "drift").map(found::get))
        .allMatch(JsonNode::isNull);
    assertThat(found.get("warnings").toString())
        .contains("no such step", "needs two settled levels", "drift: needs");
  }

  private JsonNode calibratedSweep(String device, String raw, String pressure) throws IOException {
    Path calibration = folder.resolve("calibration.toml");
    Path report = folder.resolve("report.html");
    concord.ok(
        "record",
        "--bench",
        "--simulate",
        "--speed",
        "max",
        "--protocol",
        device + "-sweep",
        "--device",
        device);
    concord.ok(
        "characterize",
        "--channel",
        device + "." + raw,
        "--calibration",
        calibration,
        "--report",
        report);
    assertThat(report).content().contains("Calibration curve", "SIMULATED");
    concord.ok("reprocess", "--set", "calibration=" + calibration);
    return concord.ok("characterize", "--channel", device + "." + pressure, "--json").json();
  }

  /**
   * A film of 2 units a mmHg with noise of 0.2, which reads 2 high on the way down and ends 12 %
   * high.
   */
  private String importSweep(String name, double offset) throws IOException {
    double[] rests = {100, 140, 180, 142, 112};
    Random noise = new Random(name.hashCode());
    StringBuilder table = new StringBuilder();
    double value = rests[0];
    for (int second = 0; second < 600 * rests.length; second++) {
      value += (rests[second / 600] - value) / 20;
      table
          .append(second)
          .append(',')
          .append(value + offset + 0.2 * noise.nextGaussian())
          .append('\n');
    }
    return concord
        .ok("import", "--bench", "film=" + Files.writeString(folder.resolve(name), table))
        .out()
        .replaceFirst("(?s).* as (\\S+)\\..*", "$1");
  }

  private void importFilm(int seconds, int step, DoubleUnaryOperator reading) throws IOException {
    List<String> rows =
        IntStream.range(0, seconds / step)
            .mapToObj(at -> step * at + "," + reading.applyAsDouble(step * at))
            .toList();
    concord.ok("import", "--bench", "film=" + Files.write(folder.resolve("film.csv"), rows));
  }

  private static Stream<Double> numbers(JsonNode found, String list, String key) {
    return found.get(list).valueStream().map(item -> item.required(key).asDouble(Double.NaN));
  }
}
