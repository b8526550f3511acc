package concord.distribution;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import concord.cli.internal.Main;
import concord.cli.internal.command.Environment;
import concord.cli.internal.terminal.Terminal;
import concord.testing.internal.RealData;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Four real controlled desaturations (Hoffman and others, 2022), from files to FHIR. */
class HypoxiaIT {
  private static final String TOML =
      """
      title = "Nellcor <b>against</b> Masimo"
      timezone = "America/Los_Angeles"

      [devices.nellcor]
      driver = "table"
      time = 1
      columns = { spo2 = "SpO2 2", pulse = "Pulse 2" }

      [devices.masimo]
      driver = "table"
      time = 1
      columns = { spo2 = "SpO2 5", pulse = "Pulse 5" }
      """;

  @TempDir static Path folder;
  private static Cli concord;

  @BeforeAll
  static void importAll() throws IOException {
    concord = new Cli(folder).withStudy(TOML, "S1", "S2", "S3", "S4");
    for (int subject = 1; subject <= 4; subject++) {
      Path file = RealData.file("hypoxia/10000" + subject + ".csv");
      concord.ok(
          "import",
          "--subject",
          "S" + subject,
          "--date",
          "2021-06-01",
          "nellcor=" + file,
          "masimo=" + file);
    }
  }

  @Test
  void givesTheKnownAgreement() throws IOException {
    JsonNode result = compare("--json").json();

    assertThat(result.get("n").intValue()).isEqualTo(4293);
    assertThat(result.get("subjects").intValue()).isEqualTo(4);
    assertThat(result.at("/bland_altman/bias").doubleValue()).isCloseTo(0.407407, within(1e-6));
    assertThat(result.at("/bland_altman/sd").doubleValue()).isCloseTo(3.162736, within(1e-6));
    assertThat(result.at("/accuracy/arms").doubleValue()).isCloseTo(3.188503, within(1e-6));
    assertThat(concord.sql("SELECT COUNT(*), ROUND(AVG(difference), 6) FROM pairs"))
        .containsExactly("4293,0.407407");
  }

  @Test
  void findsEachRecordingsLagAndRemovesItOnlyOnRequest() throws IOException {
    JsonNode plain = compare("--json").json();
    JsonNode aligned = compare("--lag", "auto", "--json").json();

    // The Nellcor leads, by these peaks of the correlation.
    assertThat(
            plain.get("lags").findValues("estimate_s").stream()
                .mapToDouble(JsonNode::doubleValue)
                .toArray())
        .containsExactly(new double[] {-26, -15, -9, -18}, within(2.0));
    assertThat(plain.get("lag_s").doubleValue()).isZero();
    assertThat(aligned.get("lag_s").doubleValue()).isCloseTo(-16.5, within(2.0));
    assertThat(aligned.at("/accuracy/arms").doubleValue()).isLessThan(0.9 * 3.188503);
  }

  @Test
  void anOximeterAsTheReferenceIsNotCoOximetry() throws IOException {
    Cli.Result result =
        concord.run(
            "compare",
            "--test",
            "nellcor.spo2",
            "--reference",
            "masimo.spo2",
            "--criteria",
            "fda-2013",
            "--json");

    assertThat(result.status()).isEqualTo(1);
    assertThat(result.json().findValuesAsText("verdict"))
        .startsWith(
            "not_met",
            "not_met",
            "not_assessable",
            "not_assessable",
            "not_assessable",
            "not_assessable",
            "not_assessable");
  }

  @Test
  void itsCandidatesAsCsvGiveAgreeTheSameResult() throws IOException {
    JsonNode direct =
        compare("--range", "70:90", "--candidates", folder.resolve("all.csv"), "--json").json();
    JsonNode again =
        concord
            .ok(
                "agree",
                folder.resolve("all.csv"),
                "--test",
                "test",
                "--reference",
                "reference",
                "--subject",
                "subject",
                "--json")
            .json();

    assertThat(direct.get("n").intValue() + direct.at("/excluded/outside_range").intValue())
        .isEqualTo(4293);
    for (String section : List.of("repeated_ba2007", "passing_bablok", "excluded")) {
      assertThat(again.get(section)).isEqualTo(direct.get(section));
    }
  }

  @Test
  void aDeletedOrDamagedIndexChangesNothing() throws IOException {
    Path index = folder.resolve("index.mv.db");
    String everything = "SELECT * FROM trend t JOIN series s ON s.id = t.series ORDER BY t.id";
    List<Object> before = List.of(compare("--json").out(), concord.sql(everything));

    Files.delete(index);
    assertThat(List.of(compare("--json").out(), concord.sql(everything))).isEqualTo(before);
    Files.write(index, Arrays.copyOf(Files.readAllBytes(index), 20_000));
    assertThat(List.of(compare("--json").out(), concord.sql(everything))).isEqualTo(before);
  }

  @Test
  void theIndexIsRebuiltWithNoPluginPresent(@TempDir Path bareHome) throws IOException {
    Files.deleteIfExists(folder.resolve("index.mv.db"));
    ByteArrayOutputStream out = new ByteArrayOutputStream();

    Main.run(
        new Environment(bareHome, out, Terminal.log(System.err), Clock.systemUTC()),
        "sql",
        "SELECT COUNT(*) AS n FROM samples",
        "--study",
        folder.toString());

    assertThat(out.toString(UTF_8)).isEqualTo("n\n" + 4 * 4293 + "\n");
  }

  @Test
  void itsReportShowsTheFiguresAndKeepsTextAsText() {
    compare("--report", folder.resolve("report.html"));

    try (Browser report = new Browser(folder.resolve("report.html"))) {
      assertThat(report.texts("header p"))
          .containsExactly("Nellcor <b>against</b> Masimo", "4,293 pairs from 4 subjects");
      assertThat(report.texts(".headlines dd")).containsSubsequence("3.19 %", "0.41 %");
      assertThat(report.count(".simulated")).isZero();
    }
  }

  @Test
  void exportsCsvInUtc() throws IOException {
    concord.ok("export", "csv", "--out", folder.resolve("csv"));

    List<String> lines = Files.readAllLines(folder.resolve("csv/samples.csv"));
    assertThat(lines)
        .hasSize(1 + 4 * 4293)
        .startsWith("subject,recording,device,channel,time,device_time,value,unit,quality,flags");
    assertThat(lines.get(2))
        .matches("S1,[^,]+,nellcor,spo2,2021-06-01T16:25:02.000000Z,09:25:02,97,%,good,");
  }

  @Test
  @Tag("slow")
  void itsObservationsPassTheVitalSignsProfiles() throws IOException {
    concord.ok("export", "fhir", "--out", folder.resolve("fhir"));
    Collection<String> shapes = FhirValidation.shapes(folder.resolve("fhir"));

    assertThat(Files.readAllLines(folder.resolve("fhir/Observation.ndjson")))
        .hasSize(4 * 4293)
        .allMatch(line -> line.matches(".*StructureDefinition/(oxygensat|heartrate)\".*HRESCH.*"));
    assertThat(shapes)
        .allSatisfy(resource -> assertThat(FhirValidation.errors(resource)).isEmpty());
    for (String profile : List.of("oxygensat", "heartrate")) {
      String valid =
          shapes.stream().filter(resource -> resource.contains(profile)).findFirst().orElseThrow();
      assertThat(
              FhirValidation.errors(valid.replaceFirst("\"code\":\"(%|/min)\"", "\"code\":\"kg\"")))
          .as("errors for a wrong unit")
          .isNotEmpty();
    }
  }

  private static Cli.Result compare(Object... more) {
    return concord.ok(
        Stream.concat(
                Stream.of("compare", "--test", "nellcor.spo2", "--reference", "masimo.spo2"),
                Stream.of(more))
            .toArray());
  }
}
