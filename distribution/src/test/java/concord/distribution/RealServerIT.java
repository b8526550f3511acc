package concord.distribution;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import concord.common.internal.io.Disk;
import concord.testing.internal.ScriptedServer;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Pushes to HAPI's JPA server, which the profile "slow" builds. */
@Tag("slow")
@Timeout(600)
class RealServerIT {
  private static Process server;
  private static String base;

  @TempDir Path folder;
  private Cli concord;

  @BeforeAll
  @Timeout(600)
  static void startServer() throws IOException {
    Path built = Cli.CHECKOUT.resolve("testing/fhir-server/target");
    ProcessBuilder java =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:TieredStopAtLevel=1",
            "-XX:+UseSerialGC",
            "concord.fhirserver.internal.JpaServer");
    java.environment()
        .put(
            "CLASSPATH",
            built.resolve("classes")
                + File.pathSeparator
                + Files.readString(built.resolve("classpath.txt")));
    server = java.redirectError(built.resolve("server.log").toFile()).start();
    base =
        server
            .inputReader()
            .lines()
            .filter(line -> line.startsWith("http"))
            .findFirst()
            .orElseThrow(
                () ->
                    new AssertionError(
                        "The server did not start; see " + built.resolve("server.log")));
  }

  @AfterAll
  static void stopServer() {
    server.destroyForcibly();
  }

  @BeforeEach
  void study() throws IOException {
    concord = new Cli(folder.resolve("study")).withStudy(Cli.TWO_TABLES, "S1");
  }

  @Test
  void aPushThatIsKilledResumesWithoutDuplicatesAndAReprocessedValueIsAmended() throws Exception {
    for (int minute = 0; minute < 8; minute++) {
      concord.importMinute("S1", minute);
    }
    concord.ok("export", "fhir", "--out", folder.resolve("out"));
    List<JsonNode> expected =
        ScriptedServer.JSON
            .readerFor(JsonNode.class)
            .<JsonNode>readValues(folder.resolve("out/Observation.ndjson").toFile())
            .readAll();
    String ofSubject = "Observation?subject=" + expected.get(0).at("/subject/reference").asText();

    try (Cli.Launched push = concord.launch("push", base)) {
      while (get(ofSubject + "&_summary=count").get("total").asInt() == 0) {
        assertThat(push.process().isAlive()).as(push.output()).isTrue();
        Thread.sleep(100);
      }
      assertThat(push.signal("KILL")).as("killed midway").isEqualTo(128 + 9);
    }
    assertThat(concord.ok("push", base).out()).doesNotContain("Pushed: 0 ");

    assertThat(search(ofSubject))
        .extracting(one -> one.get("id").asText())
        .containsExactlyInAnyOrderElementsOf(
            expected.stream().map(one -> one.get("id").asText()).toList());

    JsonNode raised =
        expected.stream()
            .limit(60)
            .filter(one -> one.at("/valueQuantity/value").asInt() == 92)
            .findFirst()
            .orElseThrow();
    concord.ok(
        "reprocess",
        concord.sql("SELECT recording FROM runs ORDER BY id").get(0),
        "--device",
        "a",
        "--set",
        "columns.spo2=b");
    concord.ok("push", base);

    JsonNode updated = get("Observation/" + raised.get("id").asText());
    assertThat(updated.get("status").asText()).isEqualTo("amended");
    assertThat(updated.at("/valueQuantity/value").asInt())
        .as("the reference's value in the first ten seconds")
        .isEqualTo(90);
    assertThat(get(ofSubject + "&_summary=count").get("total").asInt()).isEqualTo(expected.size());
    assertThat(search("Provenance?target=Observation/" + raised.get("id").asText()).toString())
        .contains("run 1", "run 2");
  }

  @Test
  void aChartGetsEachValueOnceEvenIfTheReceiptsAreLost() throws Exception {
    concord.importMinute("S1", 1);
    HttpClient.newHttpClient()
        .send(
            HttpRequest.newBuilder(URI.create(base + "/Patient/chart1"))
                .header("Content-Type", "application/fhir+json")
                .PUT(
                    HttpRequest.BodyPublishers.ofString(
                        "{\"resourceType\":\"Patient\",\"id\":\"chart1\"}"))
                .build(),
            HttpResponse.BodyHandlers.discarding());
    Object[] push = {
      "push",
      base,
      "--every",
      "20s",
      "--ehr",
      Files.writeString(folder.resolve("mapping.csv"), "subject,patient\nS1,chart1\n")
    };

    concord.ok(push);
    Disk.deleteTree(concord.folder().resolve("pushes"));
    concord.ok(push);
    concord.ok("exclude", "--to", "29s", "--reason", "wrong finger");
    concord.ok(push);

    assertThat(search("Observation?subject=Patient/chart1"))
        .extracting(one -> one.get("status").asText())
        .containsExactlyInAnyOrder("entered-in-error", "amended", "final");
  }

  @Test
  void bloodGasesThatWerePushedArePulledOverSeveralPagesAndThenOnlyACorrection() throws Exception {
    String devices = Cli.TWO_TABLES + "[devices.abl]\ndriver = 'radiometer-abl'\n";
    Cli other = new Cli(folder.resolve("other")).withStudy(devices, "S1");
    concord.withStudy(devices).importMinute("S1", 1);
    other.importMinute("S1", 1);
    concord.ok(
        "import",
        "--subject",
        "S1",
        "abl="
            + Files.writeString(
                folder.resolve("gases.txt"),
                IntStream.range(0, 40)
                    .mapToObj(draw -> result(draw, 90 + draw % 7, "F"))
                    .collect(joining())));
    concord.ok("push", base, "--channel", "abl");
    concord.ok("export", "fhir", "--channel", "abl", "--out", folder.resolve("out"));
    String patient =
        ScriptedServer.JSON
            .readTree(folder.resolve("out/Patient.ndjson").toFile())
            .get("id")
            .asText();
    Object[] pull = {
      "pull",
      base,
      "--device",
      "abl",
      "--ehr",
      Files.writeString(folder.resolve("map.csv"), "subject,patient\nS1," + patient + "\n")
    };

    // Its 160 results take two pages of 100.
    assertThat(other.ok(pull).out()).contains("40 draws");
    assertSameAgreement(other);

    concord.ok(
        "import",
        "--subject",
        "S1",
        "abl=" + Files.writeString(folder.resolve("corrected.txt"), result(20, 80, "C")));
    concord.ok("push", base, "--channel", "abl");
    assertThat(other.ok(pull).out()).contains("1 draw new or changed");
    assertSameAgreement(other);
  }

  private void assertSameAgreement(Cli other) throws IOException {
    Object[] compare = {"compare", "--test", "a.spo2", "--reference", "abl.so2", "--json"};
    JsonNode pushed = concord.ok(compare).json();
    JsonNode pulled = other.ok(compare).json();
    for (String figure : List.of("n", "bias", "sd", "arms")) {
      assertThat(pulled.findValue(figure))
          .as(figure)
          .isNotNull()
          .isEqualTo(pushed.findValue(figure));
    }
  }

  private static String result(int draw, int saturation, String status) {
    String time = "202503310900%02d".formatted(10 + draw);
    return String.join(
        "\r",
        "H|\\^&|||ABL9^1||||||||1|" + time,
        "P|1",
        "O|1||Sample #^" + draw + "||||||||||||Arterial^",
        "R|1|^^^sO2^M|%d|%%||N||%s|||%s".formatted(saturation, status, time),
        "R|2|^^^pO2^M|70|mmHg||N||F",
        "R|3|^^^pCO2^M|40|mmHg||N||F",
        "R|4|^^^pH^M|7.4|||N||F",
        "L|1|N\r");
  }

  private static List<JsonNode> search(String query) throws Exception {
    List<JsonNode> found = new ArrayList<>();
    for (Optional<String> page = Optional.of(query + "&_count=500"); page.isPresent(); ) {
      JsonNode bundle = get(page.get());
      bundle.path("entry").forEach(entry -> found.add(entry.get("resource")));
      page =
          bundle
              .path("link")
              .valueStream()
              .filter(link -> link.get("relation").asText().equals("next"))
              .map(link -> link.get("url").asText().substring(base.length()))
              .findFirst();
    }
    return found;
  }

  private static JsonNode get(String path) throws Exception {
    return ScriptedServer.JSON.readTree(
        HttpClient.newHttpClient()
            .send(
                HttpRequest.newBuilder(URI.create(base + "/" + path)).build(),
                HttpResponse.BodyHandlers.ofString())
            .body());
  }
}
