package concord.distribution;

import com.fasterxml.jackson.databind.JsonNode;
import concord.testing.internal.ScriptedServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A study with a minute of two devices, and a server to push it to. */
@Timeout(120)
abstract class Pushing {
  @TempDir Path folder;
  Cli concord;
  ScriptedServer server;

  @BeforeEach
  void start() throws IOException {
    concord =
        new Cli(folder.resolve("study"))
            .withStudy(Cli.TWO_TABLES + "[devices.rad8]\ndriver = 'masimo'\n", "S1");
    concord.importMinute("S1", 1);
    server = new ScriptedServer();
  }

  @AfterEach
  void stop() {
    server.close();
  }

  Cli.Result toChart(Object... more) throws IOException {
    Path mapping =
        Files.writeString(
            folder.resolve("mapping.csv"), "subject,patient,encounter\nS1,chart-7731,visit-1\n");
    return concord.run(
        Stream.concat(
                Stream.of("push", server.url(), "--ehr", mapping, "--every", "20s"),
                Stream.of(more))
            .toArray());
  }

  static String status(JsonNode observation) {
    return observation.get("status").asText();
  }
}
