package concord.distribution;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/**
 * Holds the routes, JSON keys and SQL columns to those that the last release gave. It uses only the
 * launcher, so the same steps can be run on a release to write its list.
 */
@Tag("slow")
@Timeout(600)
class ReleasedAnswersIT {
  private static final Path STORED = Cli.CHECKOUT.resolve("distribution/src/test/stored");
  private static final String RECORDING = "20261218-205436-1f09e31bf5e0";
  private static final Map<String, String> COMPARISON =
      Map.of("test", "proto.spo2", "reference", "rad8.spo2", "include_questionable", "true");

  private final SortedSet<String> found = new TreeSet<>();

  @TempDir Path folder;

  @Test
  void everyReleasedRouteKeyAndColumnIsStillThere() throws Exception {
    Cli stored =
        new Cli(Folders.copy(STORED.resolve("format-1/study"), folder.resolve("stored"))).as("pi");

    commandsOn(stored);
    routesOn(stored);
    liveRoutes();
    statistics();

    Files.write(Cli.HOME.resolveSibling("answers.txt"), found);
    assertThat(found).containsAll(Files.readAllLines(STORED.resolve("release-0.1.0/answers.txt")));
  }

  private void commandsOn(Cli study) throws Exception {
    json(study, "audit");
    json(study, "verify");
    for (String table :
        List.of(
            "samples",
            "pairs",
            "candidates",
            "events",
            "subjects",
            "subject_attributes",
            "recordings",
            "marks",
            "exclusions",
            "runs",
            "series",
            "trend",
            "clock_models")) {
      String header = output(study, "sql", "SELECT * FROM " + table + " LIMIT 0").strip();
      Stream.of(header.split(",")).forEach(column -> found.add("table " + table + ": " + column));
    }
  }

  private void routesOn(Cli study) throws Exception {
    try (ServedStudy served = new ServedStudy(study)) {
      Routes routes = new Routes(served, served.logIn("pi"));
      served.get("/api/routes", routes.key).json().forEach(one -> found.add(one.asText()));
      String recording = "/api/recordings/" + RECORDING;
      for (String path :
          List.of(
              "/api/session",
              "/api/progress",
              "/api/study",
              "/api/drivers",
              "/api/devices",
              "/api/channels",
              "/api/audit",
              recording,
              recording + "/trends?channels=proto.spo2,rad8.spo2&from_s=0&to_s=20",
              recording + "/waveforms?from_s=0&to_s=5")) {
        routes.get(path);
      }
      routes.post("/api/comparisons", COMPARISON);
      routes.post("/api/reports", COMPARISON);
      routes.post("/api/exports", Map.of("format", "csv", "subject", "A1"));
      routes.post("/api/audit/downloads", Map.of());
      routes.post("/api/verification", Map.of());
      routes.post("/api/activity", Map.of());
      routes.post("/api/notes", Map.of("text", "a note", "kind", "deviation", "subject", "A1"));
      routes.post("/api/subjects", Map.of("code", "A3", "consent", "v1"));
      routes.post("/api/subjects/A3/consent", Map.of("consent", "v2"));
      routes.post("/api/subjects/A3/withdrawal", Map.of("reason", "moved away"));
      routes.post(recording + "/exclusions", Map.of("reason", "motion", "from_s", 5, "to_s", 6));
      routes.post(recording + "/restorations", Map.of("reason", "it was not", "exclusion", 1));
      routes.post(
          recording + "/signatures",
          Map.of("meaning", "reviewed", "password", Cli.passwordOf("pi")));
      addKeys("an error", served.get("/api/recordings/none", routes.key).json());
    }
  }

  private void liveRoutes() throws Exception {
    Cli study = study("live", "[devices.rad8]\ndriver = 'masimo'\n");
    try (ServedStudy served = new ServedStudy(study)) {
      Routes routes = new Routes(served, served.logInByLink());
      routes.post("/api/devices/proto", Map.of("keys", Map.of("driver", "spo2")));
      routes.post(
          "/api/live", Map.of("subject", "S1", "simulate", true, "protocol", "breath-hold"));
      routes.post("/api/live/marks", Map.of("text", "cuff"));
      // A value that is derived from a waveform takes some seconds.
      while (!routes.get("/api/live").get("values").toString().contains("proto.spo2")) {
        Thread.sleep(200);
      }
      routes.post("/api/live/next", Map.of());
      routes.post("/api/live/abort", Map.of());
      routes.post("/api/live/stop", Map.of());
    }
  }

  private void statistics() throws Exception {
    Cli study = study("tables", Cli.TWO_TABLES);
    String rows =
        IntStream.range(0, 600)
            .mapToObj(
                second -> {
                  int level = 80 + 10 * (second / 150 % 2);
                  return "2025-03-31T09:%02d:%02dZ,%s,%d,S%d\n"
                      .formatted(
                          second / 60, second % 60, level + second % 7 / 10.0, level, second % 5);
                })
            .collect(joining());
    Path file = Files.writeString(folder.resolve("steps.csv"), "t,a,b,s\n" + rows);
    output(study, "import", "--subject", "S1", "a=" + file, "b=" + file);

    json(study, "compare", "--test=a.spo2", "--reference=b.spo2", "--lag=auto", "--by=sex");
    json(study, "agree", file, "--test=a", "--reference=b", "--subject=s", "--criteria=fda-2013");
    json(study, "characterize", "--test=a.spo2", "--reference=b.spo2");
    json(study, "sample-size", "--bias=0.5", "--sd=2", "--acceptable=6");
  }

  private Cli study(String name, String toml) throws Exception {
    Cli study = new Cli(folder.resolve(name)).withStudy(toml);
    output(study, "enroll", "S1", "--consent", "v1", "--attr", "sex=F");
    return study;
  }

  private void json(Cli study, Object... command) throws Exception {
    String output = output(study, Stream.concat(Stream.of(command), Stream.of("--json")).toArray());
    addKeys("concord " + command[0], new ObjectMapper().readTree(output));
  }

  private static String output(Cli study, Object... command) throws Exception {
    try (Cli.Launched launched = study.launchAfter("exec 2>/dev/null", command)) {
      launched.process().waitFor();
      assertThat(launched.output()).as("the output of %s", List.of(command)).isNotBlank();
      return launched.output();
    }
  }

  private void addKeys(String source, JsonNode answer) {
    keys("", answer).forEach(key -> found.add(source + ": " + key));
  }

  private static Stream<String> keys(String path, JsonNode node) {
    if (node.isArray()) {
      return node.valueStream().flatMap(item -> keys(path + "[]", item));
    }
    return node.propertyStream()
        .flatMap(
            member -> {
              String key = path + "/" + member.getKey();
              return Stream.concat(Stream.of(key), keys(key, member.getValue()));
            });
  }

  /** Calls routes that must succeed, and keeps the keys of their answers. */
  private final class Routes {
    private final ServedStudy served;
    private final String key;

    Routes(ServedStudy served, String key) {
      this.served = served;
      this.key = key;
    }

    JsonNode get(String path) throws Exception {
      return keep("GET " + path, served.get(path, key));
    }

    void post(String path, Map<String, ?> body) throws Exception {
      keep("POST " + path, served.send("POST", path, key, body));
    }

    private JsonNode keep(String route, ServedStudy.Answer answer) throws IOException {
      assertThat(answer.status()).as("%s: %s", route, answer.body()).isEqualTo(200);
      // What the first frame holds depends on timing, so it counts with the later ones.
      String source = route.endsWith("/api/live") ? "a frame" : route.replaceFirst("\\?.*", "");
      addKeys(source.replace(RECORDING, "{id}"), answer.json());
      return answer.json();
    }
  }
}
