package concord.distribution;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import concord.testing.internal.RealData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AgreeIT {
  private static final List<String> SECTIONS =
      List.of(
          "n",
          "subjects",
          "bland_altman",
          "loa_ci_exact",
          "accuracy",
          "accuracy_by_reference_range",
          "pearson",
          "ccc",
          "icc_2_1",
          "ols",
          "deming",
          "passing_bablok",
          "proportional_bias_on_mean",
          "repeated_ba2007",
          "repeated_arms",
          "repeated_zou2013");

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "creatinine",
        "ejection_fraction_2007",
        "oximetry_children",
        "pefr_1986",
        "pefr_1986_replicates",
        "sbp_1999_jr",
        "sbp_1999_js",
        "sbp_1999_js_first"
      })
  void everySectionMatchesWhatRGivesForAPublishedTable(String table) throws IOException {
    JsonNode expected =
        new ObjectMapper().readTree(RealData.bytes("agreement/" + table + ".expected.json"));

    JsonNode found =
        agree(RealData.file("agreement/" + table + ".csv"), "--subject", "subject", "--json")
            .json();

    // R's bound assumes one variance within all subjects. Concord's is never below it.
    if (expected.get("repeated_arms") instanceof ObjectNode bound) {
      bound.set("mover_upper", bound.remove("arms_upper"));
      assertThat(found.at("/repeated_arms/arms_upper").doubleValue())
          .isGreaterThanOrEqualTo(found.at("/repeated_arms/mover_upper").doubleValue());
    }
    SECTIONS.forEach(section -> assertClose(section, found.path(section), expected.path(section)));
    assertThat(
            found.at("/excluded/test_missing").asInt()
                + found.at("/excluded/reference_missing").asInt())
        .isEqualTo(expected.get("rows_dropped_missing").intValue());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1,97,96 | needs at least two pairs",
        "1,97,97;2,97,97;3,97,97;4,97,97 | the reference does not vary",
        "1,97,96;2,,95;3,NA,--;4,90,92 | needs at least three pairs"
      })
  void dataThatCannotSupportAStatisticGivesAReason(String rows, String reason) throws IOException {
    Cli.Result result =
        agree(table(rows.replace(';', '\n')), "--json", "--report", folder.resolve("report.html"));

    assertThat(result.json().get("pearson").isNull()).isTrue();
    assertThat(result.json().get("warnings").toString()).contains(reason);
    assertThat(result.out() + Files.readString(folder.resolve("report.html")))
        .doesNotContain("NaN", "Infinity");
  }

  @Test
  void decimalsThatDoNotVaryTogetherHaveNoDemingSlope() throws IOException {
    JsonNode result =
        agree(
                table(
                    "1,39.7,40.1\n2,39.8,40.3\n3,39.9,40.1\n4,39.8,40.2\n5,39.7,40.2\n6,39.9,40.2"),
                "--json")
            .json();

    assertThat(result.get("deming").isNull()).isTrue();
  }

  @Test
  void subgroupsAndTheDraftsCriteriaAreJudgedFromKnownBiases() throws IOException {
    // Each of twelve subjects reads high by a tenth of their skin tone, give or take 0.5.
    int[] tones = {1, 2, 3, 4, 5, 6, 6, 7, 8, 9, 9, 10};
    Path file =
        Files.writeString(
            folder.resolve("tones.csv"),
            IntStream.range(0, 12)
                .boxed()
                .flatMap(
                    subject ->
                        IntStream.range(0, 30)
                            .mapToObj(
                                at ->
                                    "%d,%d,%s,%d"
                                        .formatted(
                                            subject,
                                            70 + at,
                                            70 + at + tones[subject] / 10.0 + (at % 2 - 0.5),
                                            tones[subject])))
                .collect(joining("\n", "subject,reference,test,skin_tone\n", "\n")));

    Cli.Result result =
        new Cli(folder)
            .run(
                "agree",
                file,
                "--test",
                "test",
                "--reference",
                "reference",
                "--subject",
                "subject",
                "--by",
                "skin_tone=1-4,5-7,8-10",
                "--criteria",
                "fda-2025-draft",
                "--co-oximetry",
                "--json");

    JsonNode lightAgainstDark = result.json().at("/subgroups/0/differences/1");
    assertThat(lightAgainstDark.get("estimate").doubleValue()).isCloseTo(0.25 - 0.9, within(1e-9));
    assertThat(lightAgainstDark.at("/ci/1").doubleValue()).isNegative();
    assertThat(result.json().findValuesAsText("verdict"))
        .startsWith("met", "not_met", "not_met", "met", "met", "met", "met");
    assertThat(result.status()).isEqualTo(1);
  }

  @Test
  void unitsInTheHeaderAreConvertedOrRefused() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("units.csv"),
            "reference (mmHg),test (kPa),other (%)\n30,4,1\n45,6,2\n60,8,4\n");

    assertThat(agree(file, "--json").json().at("/bland_altman/bias").doubleValue())
        .isCloseTo(0.0037, within(1e-4));
    assertThat(
            new Cli(folder)
                .ok("agree", file, "--test", "other", "--reference", "reference", "--json")
                .json()
                .get("bland_altman")
                .isNull())
        .isTrue();
  }

  @Test
  void theReportAndItsFiguresShowInABrowser() throws IOException {
    agree(
        RealData.file("agreement/ejection_fraction_2007.csv"),
        "--subject",
        "subject",
        "--report",
        folder.resolve("report.html"),
        "--figures",
        folder.resolve("figures"));

    try (Browser report = new Browser(folder.resolve("report.html"))) {
      assertThat(report.texts("h2"))
          .containsExactly(
              "1 Summary and verdicts",
              "2 Participant flow",
              "3 Accuracy",
              "4 Methods",
              "Appendix A: Each subject",
              "Appendix B: Listing of draws and pairs",
              "Appendix C: Further statistics",
              "Appendix D: Provenance");
      assertThat(report.texts("footer code"))
          .containsExactly(
              "concord agree ejection_fraction_2007.csv --test test --reference reference --subject subject --report report.html --figures figures");
      assertThat(report.consoleMessages()).isEmpty();
    }
    try (Browser figure = new Browser(folder.resolve("figures/bland-altman.svg"))) {
      assertThat(figure.count("circle, polygon") - figure.count(".legend circle, .legend polygon"))
          .isBetween(55, 60);
    }
  }

  private Cli.Result agree(Path file, Object... more) {
    return new Cli(folder)
        .ok(
            Stream.concat(
                    Stream.of("agree", file, "--test", "test", "--reference", "reference"),
                    Stream.of(more))
                .toArray());
  }

  private Path table(String rows) throws IOException {
    return Files.writeString(folder.resolve("table.csv"), "subject,reference,test\n" + rows + "\n");
  }

  private static void assertClose(String path, JsonNode got, JsonNode want) {
    if (want.isNumber()) {
      assertThat(got.isNumber()).as(path + " is present").isTrue();
      assertThat(got.doubleValue())
          .as(path)
          .isCloseTo(want.doubleValue(), within(1e-6 * Math.max(1, Math.abs(want.doubleValue()))));
    }
    for (int index = 0; want.isArray() && index < want.size(); index++) {
      assertClose(path + "[" + index + "]", got.path(index), want.get(index));
    }
    want.properties()
        .forEach(
            field ->
                assertClose(
                    path + "." + field.getKey(), got.path(field.getKey()), field.getValue()));
  }
}
