package concord.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import concord.testing.internal.Prerequisite;
import concord.testing.internal.ScriptedServer;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Pushes to Medplum's own router, which takes at most 50 updates in a transaction. */
@Tag("slow")
@Timeout(240)
class MedplumIT {
  @TempDir Path folder;
  private Process server;
  private String base;
  private Cli concord;

  @BeforeEach
  void start() throws IOException {
    Path platform = Cli.CHECKOUT.resolve("platform");
    Prerequisite.require(
        Files.isDirectory(platform.resolve("node_modules/@medplum")),
        "Medplum is not installed; run 'npm ci' in platform");
    server =
        new ProcessBuilder(
                "node", platform.resolve("exchange/src/test/medplum/server.js").toString())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    base = server.inputReader().readLine();
    concord = new Cli(folder.resolve("study")).withStudy(Cli.TWO_TABLES, "S1");
    concord.importMinute("S1", 1);
  }

  @AfterEach
  void stop() {
    if (server != null) {
      server.destroyForcibly();
    }
  }

  @Test
  void takesAStudyInBundlesOfItsOwnSizeAndThenACorrection() throws Exception {
    concord.ok("push", base);
    concord.ok("exclude", "--device", "a", "--to", "9s", "--reason", "wrong finger");
    concord.ok("push", base, "--bundle-size", 3);

    assertThat(statuses()).hasSize(120).filteredOn("amended"::equals).hasSize(10);
  }

  @Test
  void asAChartItTakesACorrectionAndARetraction() throws Exception {
    Object[] push = {
      "push",
      base,
      "--every",
      "20s",
      "--ehr",
      Files.writeString(folder.resolve("map.csv"), "subject,patient\nS1,chart1\n")
    };

    concord.ok(push);
    concord.ok("exclude", "--to", "25s", "--reason", "wrong finger");
    concord.ok(push);

    assertThat(statuses()).containsExactlyInAnyOrder("entered-in-error", "amended", "final");
  }

  private List<String> statuses() throws Exception {
    String found =
        HttpClient.newHttpClient()
            .send(
                HttpRequest.newBuilder(URI.create(base + "/Observation?_count=1000")).build(),
                HttpResponse.BodyHandlers.ofString())
            .body();
    return ScriptedServer.JSON
        .readTree(found)
        .path("entry")
        .valueStream()
        .map(entry -> entry.at("/resource/status").asText())
        .toList();
  }
}
