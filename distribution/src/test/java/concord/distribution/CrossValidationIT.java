package concord.distribution;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import concord.testing.internal.RealData;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Calibration on subjects, and the choice of a model and its conditions. */
class CrossValidationIT {
  @TempDir Path folder;

  @Test
  void theErrorWithSubjectsLeftOutIsThatOfR() throws IOException {
    JsonNode expected =
        new ObjectMapper()
            .readTree(RealData.bytes("models/expected.json"))
            .get("leave_one_subject_out");

    JsonNode linear = onHypoxia("linear");

    assertThat(linear.get("rms").doubleValue())
        .isCloseTo(expected.at("/linear/loso_arms").doubleValue(), within(1e-6));
    assertThat(linear.get("bias").doubleValue())
        .isCloseTo(expected.at("/linear/loso_bias").doubleValue(), within(1e-6));
    expected
        .at("/linear/loso_arms_by_subject")
        .properties()
        .forEach(
            subject ->
                assertThat(linear.at("/subjects/" + subject.getKey() + "/rms").doubleValue())
                    .isCloseTo(subject.getValue().doubleValue(), within(1e-6)));
    // R lets the parabola turn back past its vertex. These three subjects have no ratio beyond it.
    JsonNode quadratic = onHypoxia("quadratic");
    List.of("100003", "100004", "100005")
        .forEach(
            subject ->
                assertThat(quadratic.at("/subjects/" + subject + "/rms").doubleValue())
                    .isCloseTo(
                        expected.at("/quadratic/loso_arms_by_subject/" + subject).doubleValue(),
                        within(1e-5)));
  }

  @ParameterizedTest
  @CsvSource({"ptco2,temperature,23,4", "ptcco2,humidity,40,30"})
  void aConditionOnAlternateLevelsIsCorrectedFor(
      String driver, String condition, double low, double step) throws IOException {
    String points =
        points(condition, level -> low + step * (level % 2), level -> 0.03 * (level % 2));

    JsonNode corrected = calibrate(driver, points);
    JsonNode blind = calibrate(driver, points.replace(condition, "unknown"));

    assertThat(corrected.get("corrects_for").toString()).contains(condition);
    assertThat(corrected.get("leave_one_level_out_rms").doubleValue())
        .isLessThan(blind.get("leave_one_level_out_rms").doubleValue() / 3);
  }

  @Test
  void aCorrectionThatOnlyFitsNoiseIsDropped() {
    // Each level is a little off, in a way that has nothing to do with the temperature.
    JsonNode fit =
        calibrate(
            "ptco2",
            points(
                "temperature",
                level -> 23 + 4 * (level % 2),
                level -> level % 4 < 2 ? 0.005 : -0.005));

    assertThat(fit.get("corrects_for")).isEmpty();
  }

  @Test
  void aTemperatureThatOnlyRisesWithTheGasCannotBeToldFromIt() {
    JsonNode fit =
        calibrate(
            "ptco2",
            points("temperature", level -> level < 6 ? 23 : 27, level -> level < 6 ? 0 : 0.03));

    assertThat(fit.get("corrects_for")).isEmpty();
    assertThat(fit.get("warnings").toString()).contains("is not corrected for");
  }

  @Test
  void levelsThatDoNotFixTwoSitesGetTheSimplerModel() throws IOException {
    String table =
        Files.readAllLines(RealData.file("decay/expected.csv")).stream()
            .skip(1)
            .map(line -> line.split(",", -1))
            .filter(row -> Double.parseDouble(row[1]) > 70 && Double.parseDouble(row[1]) < 120)
            .map(row -> row[2] + "," + row[1])
            .collect(joining("\n", "raw,reference\n", "\n"));

    JsonNode fit = calibrate("ptco2", table);

    assertThat(fit.get("model").asText()).isEqualTo("stern-volmer");
    assertThat(fit.get("warnings").toString())
        .contains("two-site does not suit these points, which run from 76 to 114");
    assertThat(
            new Cli(folder)
                .refused(
                    "calibrate",
                    "--driver",
                    "ptco2",
                    folder.resolve("points.csv"),
                    "--model",
                    "two-site",
                    "--out",
                    folder.resolve("other.toml")))
        .contains("does not suit");
  }

  @Test
  @Tag("slow")
  void theManualsCommandsLeadFromRawLightToAnErrorForNewSubjects() throws IOException {
    String manual =
        Files.readString(Cli.CHECKOUT.resolve("docs/calibration.md"))
            .split("## From a study", -1)[1];
    Cli concord = new Cli(folder).withStudy(manual.split("```(toml)?\n", -1)[1]);
    Map<String, Cli.Result> last = new HashMap<>();
    for (String line : manual.split("```(sh)?\n", -1)[2].strip().split("\n", -1)) {
      List<String> words =
          List.of(
              line.replaceFirst(" *#.*", "")
                  .replace("spo2.toml", folder.resolve("spo2.toml").toString())
                  .split(" ", -1));
      last.put(words.get(1), concord.ok(words.subList(1, words.size()).toArray()));
    }

    assertThat(last.get("calibrate").out())
        .containsPattern("Leave-one-subject-out RMS: [0-3]\\.\\d+ %");
    assertThat(last.get("compare").err())
        .contains("the calibration was fitted on S1, S2, S3.")
        .doesNotContain("not calibrated");
    assertThat(concord.ok("reprocess", "--subject", "S1", "--set", "method=kim").err())
        .contains("method is kim, and was robust");
    assertThat(concord.ok("compare", "--test", "proto.spo2", "--reference", "abl.so2").err())
        .contains("other settings than its calibration");
    assertThat(
            concord.refused(
                "calibrate",
                "--raw",
                "proto.ratio",
                "--reference",
                "abl.so2",
                "--out",
                folder.resolve("other.toml")))
        .contains("different settings");
    assertThat(
            concord.refused(
                "calibrate",
                "--raw",
                "proto.ratio",
                "--reference",
                "abl.pco2",
                "--out",
                folder.resolve("other.toml")))
        .contains("is calibrated to SpO2");
  }

  private JsonNode onHypoxia(String model) throws IOException {
    return new Cli(folder)
        .ok(
            "calibrate",
            "--driver",
            "spo2",
            RealData.file("models/hypoxia_30s.csv"),
            "--raw",
            "camera_ratio",
            "--reference",
            "masimo",
            "--model",
            model,
            "--out",
            folder.resolve("spo2.toml"),
            "--json")
        .json()
        .get("leave_one_subject_out");
  }

  /**
   * Twelve levels of a raw value that falls along a hyperbola, each with a condition and its
   * effect.
   */
  private static String points(
      String condition, IntToDoubleFunction value, IntToDoubleFunction effect) {
    Random noise = new Random(1);
    return IntStream.range(0, 120)
        .map(point -> point / 10)
        .mapToObj(
            level ->
                "%s,%d,%s\n"
                    .formatted(
                        raw(condition, level, effect.applyAsDouble(level))
                            + 0.02 * noise.nextGaussian(),
                        10 * level,
                        value.applyAsDouble(level)))
        .collect(joining("", "raw,reference," + condition + "\n", ""));
  }

  /** Warmth shortens a lifetime by a share, and humidity shifts a ratio by a constant. */
  private static double raw(String condition, int level, double effect) {
    double plain = 5 + 25 / (1 + 0.15 * level);
    return plain - effect * (condition.equals("humidity") ? 20 : plain);
  }

  private JsonNode calibrate(String driver, String points) {
    try {
      return new Cli(folder)
          .ok(
              "calibrate",
              "--driver",
              driver,
              Files.writeString(folder.resolve("points.csv"), points),
              "--out",
              folder.resolve(driver + ".toml"),
              "--json")
          .json();
    } catch (IOException fault) {
      throw new UncheckedIOException(fault);
    }
  }
}
