package concord.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import concord.common.internal.io.Disk;
import concord.testing.internal.Await;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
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
      assertThat(report.count(".trends svg")).isEqualTo(12);
      assertThat(report.texts("h2"))
          .containsExactly(
              "1 Summary and verdicts",
              "2 Participant flow",
              "3 Demographics",
              "4 Deviations and adverse events",
              "5 Accuracy",
              "6 Methods",
              "Appendix A: Each subject",
              "Appendix B: Listing of draws and pairs",
              "Appendix C: Further statistics",
              "Appendix D: Provenance");
      assertThat(report.texts(".standing"))
          .singleElement()
          .asString()
          .contains("Planned analysis", "before any subject was recorded");
      assertThat(report.texts(".criteria td:first-child")).isNotEmpty().containsOnly("met");
      assertThat(report.count("figure")).isEqualTo(report.count("figure .legend:has(text)"));
      assertThat(report.consoleMessages()).isEmpty();
    }
  }

  @Test
  @Tag("slow")
  void aFigureIsSavedAsSvgAsPngForPrintAndAsItsData() throws IOException {
    Path saved = Files.createDirectory(folder.resolve("saved"));
    try (Browser report = new Browser(study.resolve("report.html").toUri().toString(), saved)) {
      for (String format : List.of("svg", "png", "csv")) {
        report.clickOn("#error-by-reference [data-as=" + format + "]");
        Await.until(
            "the " + format + " is saved",
            () -> Files.exists(saved.resolve("error-by-reference." + format)));
      }
      assertThat(report.consoleMessages()).isEmpty();
    }

    assertThat(Files.readString(saved.resolve("error-by-reference.svg")))
        .startsWith("<svg xmlns")
        .contains("SIMULATED", "Wearable prototype");
    BufferedImage image = ImageIO.read(saved.resolve("error-by-reference.png").toFile());
    assertThat(image.getWidth()).isEqualTo(2580);
    assertThat(
            IntStream.range(0, image.getWidth())
                .map(x -> image.getRGB(x, image.getHeight() / 2))
                .distinct()
                .count())
        .as("colours in a row")
        .isGreaterThan(3);
    assertThat(
            new Cli(study)
                .ok(
                    "agree",
                    saved.resolve("error-by-reference.csv"),
                    "--test",
                    "test",
                    "--reference",
                    "reference",
                    "--subject",
                    "subject",
                    "--json")
                .json()
                .get("repeated_arms"))
        .isEqualTo(
            new Cli(study)
                .ok("compare", "--test", "proto.spo2", "--reference", "abl.so2", "--json")
                .json()
                .get("repeated_arms"));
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
