package concord.distribution;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import ca.uhn.fhir.context.FhirContext;
import ca.uhn.fhir.parser.IParser;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import concord.common.internal.io.Sha256;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FhirExportIT {
  private static final ObjectMapper JSON = new ObjectMapper();

  @TempDir Path folder;
  private Cli concord;
  private int exports;

  @BeforeEach
  void study() throws IOException {
    concord =
        new Cli(folder.resolve("study"))
            .withStudy(
                Cli.TWO_TABLES
                    + """
    [devices.abl]
    driver = "radiometer-abl"
    [devices.proto]
    driver = "spo2"
    [codes]
    "proto.pi" = ["http://example.org/codes|pi"]
    """,
                "S1");
  }

  @Test
  void aBloodGasIsCodedArterialOnlyIfItsSampleWas() throws IOException {
    String message =
        "H|\\^&|||ABL9||||||||1|20250331091000\rP|1\rO|1||Sample #^%d||||||||||||%s\rR|1|^^^pCO2^M|41|mmHg||N||F|||20250331090030\rR|2|^^^sO2^M|93|%%||N||F\rL|1\r";
    concord.ok(
        "import",
        "--subject",
        "S1",
        "abl="
            + Files.writeString(
                folder.resolve("gas.txt"),
                message.formatted(1, "Arterial") + message.formatted(2, "Venous")));

    Path out = export("fhir");

    assertThat(read(out, "Observation"))
        .extracting(
            one -> one.at("/code/coding/0/code").asText(),
            one -> one.at("/category/0/coding/0/code").asText())
        .containsExactly(
            tuple("2019-8", "laboratory"),
            tuple("2708-6", "laboratory"),
            tuple("pco2", "laboratory"),
            tuple("so2", "laboratory"));
    assertValid(out);
  }

  @Test
  void provenanceLeadsFromEachObservationToTheHashOfItsJournal() throws IOException {
    String recording = concord.importMinute("S1", 1);

    Path out = export("fhir");

    assertThat(
            read(out, "Provenance").stream()
                .flatMap(one -> one.get("target").findValuesAsText("reference").stream()))
        .containsExactlyElementsOf(
            read(out, "Observation").stream()
                .map(one -> "Observation/" + one.get("id").asText())
                .toList());
    assertThat(read(out, "Provenance"))
        .allSatisfy(
            one ->
                assertThat(one.toString())
                    .contains(
                        "Concord driver table",
                        Sha256.of(
                            concord.folder().resolve("recordings/" + recording + "/a.journal"))));
    assertThat(read(out, "Observation").get(0).at("/bodySite/coding/0/code").asText())
        .isEqualTo("7569003");
    assertThat(read(out, "Consent").get(0).at("/policyRule/text").asText()).isEqualTo("v1");
    assertThat(
            read(out, "DeviceMetric").stream().map(one -> one.at("/calibration/0/state").asText()))
        .containsExactly("not-calibrated", "unspecified");
    assertThat(Folders.text(export("fhir"))).isEqualTo(Folders.text(out));
    assertValid(out);
  }

  @Test
  void meansAreOfTheGoodValuesInEachIntervalOrPhase() throws IOException {
    concord.importMinute("S1", 1);
    concord.ok("exclude", "--to", "9s", "--reason", "settling");
    concord.ok("mark", "a \"late\" phase", "--phase", "--at", "40s");

    Path out = export("fhir", "--every", "30s", "--channel", "b.spo2");

    // The reference rises by one every ten seconds, from 90.
    assertThat(read(out, "Observation"))
        .extracting(
            one -> one.at("/valueQuantity/value").asDouble(),
            one -> one.at("/effectiveDateTime").asText())
        .containsExactly(
            tuple(91.5, "2025-03-31T09:00:15.000+00:00"),
            tuple(94.0, "2025-03-31T09:00:45.000+00:00"));
    assertThat(
            Files.readAllLines(
                export("csv", "--every", "phase", "--channel", "b").resolve("samples.csv")))
        .hasSize(2)
        .last()
        .asString()
        .contains(",94.5,%,good,mean,19,");
    assertValid(out);
  }

  @Test
  void aWaveformIsSplitAtItsGap() throws IOException {
    String light =
        IntStream.range(0, 3000)
            .filter(at -> at < 1400 || at >= 1600)
            .mapToObj(
                at ->
                    "%d,%.0f,%.0f\n"
                        .formatted(
                            20 * at,
                            8e4 + 500 * Math.sin(at / 7.0),
                            9e4 + 900 * Math.sin(at / 7.0)))
            .collect(joining());
    concord.ok(
        "import",
        "--subject",
        "S1",
        "--start",
        "2025-03-31T09:00",
        "proto=" + Files.writeString(folder.resolve("light.csv"), "time_ms,red,ir\n" + light));

    Path out = export("fhir", "--waveforms", "--channel", "pleth,pi");

    List<JsonNode> waves =
        read(out, "Observation").stream().filter(one -> one.has("valueSampledData")).toList();
    assertThat(waves)
        .hasSize(2)
        .allMatch(wave -> wave.get("meta").toString().contains("UNCERTREL"));
    Instant gap = Instant.parse("2025-03-31T09:00:28Z");
    JsonNode data = waves.get(0).get("valueSampledData");
    assertThat(
            start(waves.get(0))
                .plusMillis(
                    (long)
                        ((data.get("data").asText().split(" ", -1).length - 1)
                            * data.get("period").asDouble())))
        .isBetween(gap.minusSeconds(2), gap);
    assertThat(start(waves.get(1))).isBetween(gap.plusSeconds(4), gap.plusSeconds(7));
    assertThat(read(out, "Observation").get(0).get("code").findValuesAsText("code"))
        .as("the study's own code")
        .containsExactly("pi");
    assertValid(out);
  }

  @Test
  @Tag("slow")
  void bundlesAndChartEntriesAreValidToo() throws IOException {
    concord.importMinute("S1", 1);
    Path mapping =
        Files.writeString(
            folder.resolve("mapping.csv"),
            "Subject;Patient;Encounter;Practitioner\r\nS1;Patient/12;34;56\r\n");

    assertThat(
            FhirValidation.errors(
                Files.readString(
                    export("fhir-bundles", "--every", "1m").resolve("Bundle-000001.json"))))
        .isEmpty();
    assertThat(concord.ok("push", "http://localhost", "--dry-run", "--ehr", mapping).out().lines())
        .singleElement()
        .satisfies(
            entry -> {
              assertThat(entry).contains("Patient/12", "Encounter/34", "Practitioner/56");
              assertThat(FhirValidation.errors(entry)).isEmpty();
            });
  }

  @Test
  void theValidatorRejectsAWrongUnit() throws IOException {
    concord.importMinute("S1", 1);
    String right = Files.readAllLines(export("fhir").resolve("Observation.ndjson")).get(0);

    assertThat(FhirValidation.errors(right.replace("\"code\":\"%\"", "\"code\":\"mm[Hg]\"")))
        .anyMatch(error -> error.contains("mm[Hg]"));
  }

  /** Each line must also be just what HAPI would write for it. */
  private static void assertValid(Path out) throws IOException {
    IParser hapi = FhirContext.forR4Cached().newJsonParser();
    assertThat(FhirValidation.shapes(out))
        .allSatisfy(resource -> assertThat(FhirValidation.errors(resource)).isEmpty());
    assertThat(Files.readAllLines(out.resolve("Observation.ndjson")))
        .allSatisfy(
            line ->
                assertThat(hapi.encodeResourceToString(hapi.parseResource(line))).isEqualTo(line));
  }

  private Path export(String format, String... options) {
    Path out = folder.resolve("out" + ++exports);
    concord.ok(
        Stream.concat(Stream.of("export", format, "--out", out), Stream.of(options)).toArray());
    return out;
  }

  private static List<JsonNode> read(Path out, String type) throws IOException {
    return JSON.readerFor(JsonNode.class)
        .<JsonNode>readValues(out.resolve(type + ".ndjson").toFile())
        .readAll();
  }

  private static Instant start(JsonNode observation) {
    return OffsetDateTime.parse(observation.get("effectiveDateTime").asText()).toInstant();
  }
}
