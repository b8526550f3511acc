package concord.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import concord.common.internal.io.Disk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(300)
class DemoIT {
  @TempDir static Path folder;
  private static Path study;
  private static String output;

  @BeforeAll
  static void runByTheLauncher() throws Exception {
    study = folder.resolve("a demo");
    try (Cli.Launched demo = new Cli(study).launch("demo", "--out", study)) {
      assertThat(demo.process().waitFor()).as(demo.output()).isZero();
      output = demo.output();
    }
  }

  @Test
  void saysEverywhereThatItIsSimulated() throws IOException {
    Cli concord = new Cli(study);
    concord.ok("export", "csv", "--out", folder.resolve("csv"));

    assertThat(output).contains("SIMULATED");
    assertThat(
            concord
                .ok("compare", "--test", "proto.spo2", "--reference", "rad8.spo2", "--json")
                .json()
                .get("simulated")
                .booleanValue())
        .isTrue();
    assertThat(Files.readAllLines(folder.resolve("csv/samples.csv")).stream().skip(1))
        .isNotEmpty()
        .allMatch(row -> row.contains("simulated"));
    assertThat(Files.readAllLines(study.resolve("fhir/Observation.ndjson")))
        .isNotEmpty()
        .allMatch(line -> line.contains("HTEST"));
  }

  @Test
  void itsReportShowsInABrowser() {
    try (Browser report = new Browser(study.resolve("report.html"))) {
      assertThat(report.texts(".simulated"))
          .singleElement()
          .asString()
          .startsWith("Simulated data.");
      assertThat(report.count("#bland-altman circle")).isGreaterThan(100);
      assertThat(report.count(".trends svg"))
          .isEqualTo(report.count(".subjects tbody tr"))
          .isGreaterThan(1);
      assertThat(report.consoleMessages()).isEmpty();
    }
  }

  @Test
  @Tag("slow")
  void itsResourcesAreValidAndEveryReferenceResolves() throws IOException {
    Set<String> ids = new HashSet<>();
    Set<String> references = new HashSet<>();
    ObjectMapper json = new ObjectMapper();
    for (Path file : Disk.list(study.resolve("fhir"))) {
      for (String line : Files.readAllLines(file)) {
        JsonNode resource = json.readTree(line);
        assertThat(
                ids.add(resource.get("resourceType").asText() + "/" + resource.get("id").asText()))
            .as("a new id")
            .isTrue();
        references.addAll(resource.findValuesAsText("reference"));
      }
    }

    assertThat(references).isNotEmpty().allMatch(ids::contains);
    assertThat(FhirValidation.shapes(study.resolve("fhir")))
        .allSatisfy(resource -> assertThat(FhirValidation.errors(resource)).isEmpty());
  }

  @ParameterizedTest
  @CsvSource({"proto.spo2,rad8.spo2", "o2.ptco2,tcm.ptco2", "co2.ptcco2,tcm.ptcco2"})
  void eachModalityFollowsTheSubjectThatItsReferenceMeasures(String test, String reference)
      throws IOException {
    JsonNode result =
        new Cli(study).ok("compare", "--test", test, "--reference", reference, "--json").json();

    assertThat(result.get("n").intValue()).isGreaterThan(300);
    assertThat(result.at("/accuracy/arms").doubleValue()).isLessThan(4);
  }

  @Test
  void neverOverwrites() {
    assertThat(new Cli(study).refused("demo", "--out", study)).contains("not an empty folder");
  }
}
