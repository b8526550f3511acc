package concord.distribution;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import concord.testing.internal.RealData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Tables on which a verdict from an estimate, or from a bound that is too narrow, would be wrong.
 * The right figures were computed apart from Concord.
 */
class VerdictsIT {
  @TempDir Path folder;

  @Test
  void subjectsWhoDifferInScatterRaiseTheBoundOfArms() throws IOException {
    JsonNode line =
        line(oximetry("0_arms_upper", "--co-oximetry", "--criteria", "fda-2025-draft"), "arms");

    assertThat(line.get("verdict").asText()).isEqualTo("not_met");
    assertThat(line.at("/values/0").doubleValue()).isCloseTo(3.26, within(0.03));
  }

  @Test
  void aDifferenceBetweenGroupsIsJudgedByItsBound() throws IOException {
    JsonNode line =
        line(
            oximetry("1_group_difference", "--co-oximetry", "--criteria", "fda-2025-draft"),
            "high");

    assertThat(line.get("verdict").asText()).isEqualTo("not_met");
    assertThat(line.get("reason").asText()).contains("1.291 (0.716 to 1.866)");
  }

  @Test
  void oneLowPairDoesNotStandForTheRange() throws IOException {
    JsonNode result =
        oximetry("2_one_low_pair", "--co-oximetry", "--criteria", "fda-2013:transmittance");

    assertThat(line(result, "transmittance").get("verdict").asText()).isEqualTo("not_assessable");
    assertThat(line(result, "subjects").get("reason").asText()).isEqualTo("10 subjects");
  }

  @Test
  void sitesOfOneSubjectAreComparedInPairs() throws IOException {
    JsonNode difference =
        oximetry("3_within_subject_groups", "--by", "site").at("/subgroups/0/differences/0");

    assertThat(difference.get("estimate").doubleValue()).isCloseTo(-0.928, within(5e-4));
    assertThat(difference.at("/ci/0").doubleValue()).isCloseTo(-1.158, within(5e-4));
    assertThat(difference.at("/ci/1").doubleValue()).isCloseTo(-0.698, within(5e-4));
  }

  @Test
  void bandsMayBeNegative() throws IOException {
    assertThat(
            oximetry("4_ita", "--by", "ita=-90--30,-30-30,30-90")
                .at("/subgroups/0/groups")
                .findValuesAsText("subjects"))
        .containsExactly("4", "3", "3");
  }

  @Test
  void sixPairsCannotShowThatLimitsAreAcceptable() throws IOException {
    JsonNode line =
        line(
            new Cli(folder)
                .run(
                    "agree",
                    RealData.file("verdicts/5_tcco2_six_pairs.csv"),
                    "--test",
                    2,
                    "--reference",
                    1,
                    "--criteria",
                    "tcco2-clinical",
                    "--json")
                .json(),
            "limits");

    assertThat(line.get("verdict").asText()).isEqualTo("not_met");
    assertThat(line.get("reason").asText()).contains("-12.17 and 12.5 mmHg");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "n,paco2,tcco2 | 1 | 1 | met | outer bounds",
        "n,paco2,tcco2 | 0.1333 | 1 | not_assessable | cannot be in mmHg",
        "patient,paco2,tcco2 | 1 | 1 | not_assessable | Give --subject patient",
        "n,paco2,tcco2 | 1 | 2 | not_assessable | in the table twice"
      })
  void aSlipInATableCannotMeetALine(
      String header, double scale, int copies, String verdict, String reason) throws IOException {
    Random noise = new Random(1);
    String rows =
        IntStream.range(0, 40)
            .mapToObj(
                row ->
                    "%d,%s,%s\n"
                        .formatted(
                            row / 4, scale * (30 + row), scale * (30 + row + noise.nextGaussian())))
            .collect(joining());
    Path table =
        Files.writeString(folder.resolve("table.csv"), header + "\n" + rows.repeat(copies));

    JsonNode line =
        line(
            new Cli(folder)
                .run(
                    "agree",
                    table,
                    "--test",
                    3,
                    "--reference",
                    2,
                    "--criteria",
                    "tcco2-clinical",
                    "--json")
                .json(),
            "limits");

    assertThat(line.get("verdict").asText()).isEqualTo(verdict);
    assertThat(line.get("reason").asText()).contains(reason);
  }

  @ParameterizedTest
  @CsvSource({"SaO2,met", "Bedside SpO2,not_assessable", "SvO2,not_assessable"})
  void aReferenceThatIsNamedOtherwiseIsNotTakenForCoOximetry(String name, String verdict)
      throws IOException {
    Path table =
        Files.writeString(folder.resolve("table.csv"), "probe," + name + "\n97,96\n90,91\n");

    assertThat(
            line(
                    new Cli(folder)
                        .run(
                            "agree",
                            table,
                            "--test",
                            1,
                            "--reference",
                            name,
                            "--co-oximetry",
                            "--criteria",
                            "fda-2013",
                            "--json")
                        .json(),
                    "reference")
                .get("verdict")
                .asText())
        .isEqualTo(verdict);
  }

  private JsonNode oximetry(String table, String... options) throws IOException {
    return new Cli(folder)
        .run(
            Stream.concat(
                    Stream.of(
                        "agree",
                        RealData.file("verdicts/" + table + ".csv"),
                        "--test",
                        "spo2",
                        "--reference",
                        "sao2",
                        "--subject",
                        "id",
                        "--json"),
                    Stream.of(options))
                .toArray())
        .json();
  }

  private static JsonNode line(JsonNode result, String id) {
    return result.get("criteria").findParents("id").stream()
        .filter(line -> line.get("id").asText().equals(id))
        .findFirst()
        .orElseThrow();
  }
}
