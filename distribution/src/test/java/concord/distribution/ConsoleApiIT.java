package concord.distribution;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import concord.common.internal.io.Disk;
import concord.testing.internal.Loopback;
import java.io.IOException;
import java.io.PrintStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.FutureTask;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(180)
@Tag("slow")
class ConsoleApiIT {
  /** A row of the manual's table of routes. */
  private static final Pattern ROUTE =
      Pattern.compile("(?m)^\\| `(GET|POST|DELETE) (/api/\\S+)` \\| (\\w+) \\|");

  /**
   * A row of its table of commands: the commands, their page, and their route or the reason for
   * none.
   */
  private static final Pattern COMMAND =
      Pattern.compile("(?m)^\\| (`[a-z-]+`(?:, `[a-z-]+`)*) \\| (\\w+) \\| (.+) \\|$");

  private static final Map<String, Set<String>> RIGHTS =
      Map.of(
          "monitor",
          Set.of("read"),
          "operator",
          Set.of("read", "enrol", "record", "annotate"),
          "analyst",
          Set.of("read", "annotate", "correct", "export"));

  @TempDir Path folder;

  @Test
  void everyRouteIsInTheManualAndRefusesAStrangerAndTheWrongRole() throws Exception {
    Cli study =
        new Cli(folder.resolve("study"))
            .withStudy(Cli.TWO_TABLES + Cli.approval(LocalDate.now(ZoneOffset.UTC)))
            .withAccount("pi", "investigator");
    for (String role : RIGHTS.keySet()) {
      study.as("pi").withAccount(role, role);
    }
    List<MatchResult> routes =
        ROUTE
            .matcher(Files.readString(Cli.CHECKOUT.resolve("docs/console-api.md")))
            .results()
            .toList();
    try (ServedStudy served = new ServedStudy(study)) {
      Map<String, String> keys = new HashMap<>();
      for (String role : RIGHTS.keySet()) {
        keys.put(role, served.logIn(role));
      }
      assertThat(
              routes.stream()
                  .map(route -> route.group(1) + " " + route.group(2) + " " + route.group(3)))
          .containsExactlyInAnyOrderElementsOf(
              served
                  .get("/api/routes", keys.get("monitor"))
                  .json()
                  .valueStream()
                  .map(JsonNode::asText)
                  .toList());

      for (MatchResult route :
          routes.stream().filter(route -> !route.group(3).equals("none")).toList()) {
        String path = route.group(2).replaceAll("\\{\\w+}", "none");
        assertThat(served.send(route.group(1), path, "", Map.of()).status())
            .as(route.group())
            .isEqualTo(401);
        for (String role : RIGHTS.keySet()) {
          if (!RIGHTS.get(role).contains(route.group(3))) {
            assertThat(served.send(route.group(1), path, keys.get(role), Map.of()).status())
                .as("%s as %s", route.group(), role)
                .isEqualTo(403);
          }
        }
      }
      assertThat(served.token()).as("a regulated study has no link").isNull();
      assertThat(served.get("/downloads/guess", "").status()).isEqualTo(401);
      assertThat(
              served
                  .send(
                      "POST",
                      "/api/recordings/none/signatures",
                      keys.get("monitor"),
                      Map.of("password", Cli.passwordOf("monitor")))
                  .status())
          .isEqualTo(403);
      study.as("pi").ok("user", "disable", "analyst");
      assertThat(served.get("/api/study", keys.get("analyst")).status()).isEqualTo(401);
    }
  }

  @Test
  void everyCommandHasItsRoutesOrAReasonInTheManual() throws IOException {
    String manual = Files.readString(Cli.CHECKOUT.resolve("docs/console-api.md"));
    List<String> routes =
        ROUTE
            .matcher(manual)
            .results()
            .map(route -> route.group(1) + " " + route.group(2))
            .toList();
    String pages = Folders.text(Cli.CHECKOUT.resolve("platform/console/src/main/resources"));
    List<String> listed = new ArrayList<>();
    for (MatchResult row : COMMAND.matcher(manual).results().toList()) {
      listed.addAll(List.of(row.group(1).replace("`", "").split(", ")));
      if (row.group(2).equals("None")) {
        assertThat(row.group(3)).as("the reason of %s", row.group(1)).endsWith(".");
      } else {
        String route = row.group(3).replace("`", "");
        assertThat(routes).contains(route);
        assertThat(pages)
            .contains("\"" + row.group(2) + "\"")
            .containsPattern(route.replaceFirst(".*/", "/") + "[\"`]");
      }
    }

    assertThat(listed).containsExactlyInAnyOrderElementsOf(Cli.commands());
  }

  @Test
  void aLinkWorksOnceAndOtherSitesNamesAndLargeRequestsAreRefused() throws Exception {
    try (ServedStudy served =
        new ServedStudy(new Cli(folder.resolve("study")).withStudy(Cli.TWO_TABLES))) {
      String token = served.token();
      String key = served.logInByLink();

      assertThat(served.send("POST", "/api/session", "", Map.of("token", token)).status())
          .isEqualTo(401);
      assertThat(
              served
                  .send(
                      "POST",
                      "/api/notes",
                      key,
                      Map.of("text", "x"),
                      "Origin",
                      "http://other.invalid")
                  .status())
          .isEqualTo(403);
      assertThat(
              served
                  .send("POST", "/api/notes", key, Map.of("text", "x"), "Origin", served.url())
                  .status())
          .isEqualTo(200);
      assertThat(
              served.send("POST", "/api/notes", key, Map.of("text", "x".repeat(70_000))).status())
          .isEqualTo(413);
      assertThat(
              served
                  .send(
                      "POST",
                      "/api/devices/x",
                      key,
                      Map.of("keys", Map.of("driver", "spo2", "calibration", "../outside.toml")))
                  .body())
          .contains("must lie in the study");
      assertThat(served.get("/", "").headers().firstValue("Content-Security-Policy").orElseThrow())
          .contains("default-src 'none'", "script-src 'self'");
      try (Socket socket =
          new Socket(InetAddress.getLoopbackAddress(), URI.create(served.url()).getPort())) {
        socket
            .getOutputStream()
            .write(
                "GET / HTTP/1.1\r\nHost: other.invalid\r\nConnection: close\r\n\r\n"
                    .getBytes(US_ASCII));
        assertThat(socket.getInputStream()).asString(US_ASCII).startsWith("HTTP/1.1 403");
      }
    }
  }

  @Test
  void anIdleLogOutAndAViewerThatNeverReadsLeaveTheRecordingAlone() throws Exception {
    Cli study =
        new Cli(folder.resolve("study")).withStudy("[devices.rad8]\ndriver = 'masimo'\n", "S1");
    try (ServedStudy served = new ServedStudy(study, "--idle", "4s");
        Socket stalled =
            new Socket(InetAddress.getLoopbackAddress(), URI.create(served.url()).getPort())) {
      String key = served.logInByLink();
      String id =
          served
              .send("POST", "/api/live", key, Map.of("subject", "S1", "simulate", true))
              .json()
              .at("/recording/id")
              .asText();
      stalled
          .getOutputStream()
          .write(
              ("GET /api/live/events HTTP/1.1\r\nHost: localhost\r\nAuthorization: Bearer "
                      + key
                      + "\r\n\r\n")
                  .getBytes(US_ASCII));

      while (served.get("/api/live", key).status() == 200) {
        Thread.sleep(100);
      }

      String again = served.logInByLink();
      while (served.get("/api/live", again).json().at("/devices/0/lines").asInt() < 2) {
        served.send("POST", "/api/activity", again, Map.of());
        Thread.sleep(100);
      }
      assertThat(served.send("POST", "/api/live/stop", again, Map.of()).json().get("id").asText())
          .isEqualTo(id);
    }
    assertThat(
            Integer.parseInt(
                study.sql("SELECT COUNT(*) FROM samples WHERE channel = 'spo2'").get(0)))
        .isGreaterThanOrEqualTo(2);
  }

  @Test
  void aMarkMayBeOfAnEarlierMomentAndASkipNamesItsPhase() throws Exception {
    Cli study =
        new Cli(folder.resolve("study")).withStudy("[devices.rad8]\ndriver = 'masimo'\n", "S1");
    try (ServedStudy served = new ServedStudy(study)) {
      String key = served.logInByLink();
      served.send(
          "POST",
          "/api/live",
          key,
          Map.of("subject", "S1", "simulate", true, "protocol", "breath-hold"));

      assertThat(served.send("POST", "/api/live/next", key, Map.of("phase", 2)).status())
          .isEqualTo(422);
      assertThat(served.send("POST", "/api/live/next", key, Map.of("phase", 1)).status())
          .isEqualTo(200);
      assertThat(
              served
                  .send("POST", "/api/live/marks", key, Map.of("text", "x", "ago_s", 3600))
                  .status())
          .isEqualTo(422);
      assertThat(served.send("POST", "/api/live/marks", key, Map.of("text", "Next")).status())
          .as("a note, which skips nothing")
          .isEqualTo(200);
      double before = served.get("/api/live", key).json().get("elapsed_s").asDouble();
      served.send("POST", "/api/live/marks", key, Map.of("text", "cuff", "ago_s", before));

      JsonNode frame = served.get("/api/live", key).json();
      assertThat(frame.at("/stage/number").asInt()).isEqualTo(2);
      assertThat(frame.get("marks"))
          .filteredOn(mark -> mark.get("text").asText().equals("cuff"))
          .singleElement()
          .satisfies(
              mark ->
                  assertThat(mark.get("time_s").asDouble())
                      .isBetween(0.0, frame.get("elapsed_s").asDouble() - before));
    }
  }

  @Test
  void aPreviewWaitsForWhatTheDriverDerives() throws Exception {
    Cli study = new Cli(folder.resolve("study")).withStudy("");
    try (ServerSocket board = Loopback.listen();
        ServedStudy served = new ServedStudy(study)) {
      String key = served.logInByLink();
      Map<String, String> keys =
          Map.of("driver", "spo2", "port", "tcp://127.0.0.1:" + board.getLocalPort());
      FutureTask<ServedStudy.Answer> preview =
          new FutureTask<>(
              () -> served.send("POST", "/api/preview", key, Map.of("name", "a", "keys", keys)));
      new Thread(preview).start();
      try (Socket call = board.accept()) {
        PrintStream lines = new PrintStream(call.getOutputStream(), true, US_ASCII);
        lines.println("\ntime_ms,red,ir,temp");
        for (int millis = 0; millis < 10_000; millis += 20) {
          long light = Math.round(100_000 + 1000 * Math.sin(millis * 0.0075));
          lines.println(millis + "," + light + "," + light + ",31");
          // The other column has a value by now, and the pulse has none.
          Thread.sleep(millis == 2000 ? 2500 : 0);
        }

        assertThat(preview.get().json().at("/device/latest").findValuesAsText("channel"))
            .contains("pulse");
      }
    }
  }

  @Test
  void aBundleThatIsDroppedIntoTheFolderAppears() throws Exception {
    Path plugins = Files.createDirectories(folder.resolve("plugins"));
    Path built =
        Disk.list(Cli.CHECKOUT.resolve("plugins/example/target")).stream()
            .filter(file -> file.toString().endsWith(".jar"))
            .findFirst()
            .orElseThrow();
    try (ServedStudy served =
        new ServedStudy(new Cli(folder.resolve("study")).withStudy(""), "--plugins", plugins)) {
      String key = served.logInByLink();
      Files.write(plugins.resolve("new.jar"), Arrays.copyOf(Files.readAllBytes(built), 100));
      assertThat(served.get("/api/drivers", key).body())
          .contains("masimo")
          .doesNotContain("thermometer");

      Files.write(plugins.resolve("new.jar"), Files.readAllBytes(built));

      assertThat(served.get("/api/drivers", key).body()).contains("thermometer");
    }
  }

  @Test
  void anotherAddressNeedsTlsAndAccounts() throws Exception {
    Cli study = new Cli(folder.resolve("study")).withStudy("");
    Path keystore = folder.resolve("server.p12");
    assertThat(
            new ProcessBuilder(
                    Path.of(System.getProperty("java.home"), "bin", "keytool").toString(),
                    "-genkeypair",
                    "-keyalg",
                    "EC",
                    "-dname",
                    "CN=localhost",
                    "-ext",
                    "san=dns:localhost",
                    "-storepass",
                    "keystore secret",
                    "-keystore",
                    keystore.toString())
                .start()
                .waitFor())
        .isZero();
    Object[] tls = {
      "--keystore", keystore, "--keystore-password-file", study.secret("keystore secret")
    };

    // Still loopback, but not the address that the console takes for local.
    assertThat(study.refused("serve", "--host", "127.0.0.2")).contains("needs TLS");
    assertThat(study.refused("serve", "--host", "127.0.0.2", tls[0], tls[1], tls[2], tls[3]))
        .contains("personal accounts");

    TrustManagerFactory trust =
        TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
    trust.init(KeyStore.getInstance(keystore.toFile(), "keystore secret".toCharArray()));
    SSLContext context = SSLContext.getInstance("TLS");
    context.init(null, trust.getTrustManagers(), null);
    try (ServedStudy served =
        new ServedStudy(
            HttpClient.newBuilder().sslContext(context).build(),
            study.withAccount("pi", "investigator"),
            tls[0],
            tls[1],
            tls[2],
            tls[3],
            "--name",
            "localhost")) {
      assertThat(served.url()).startsWith("https://localhost:");
      assertThat(served.get("/api/study", served.logIn("pi")).status()).isEqualTo(200);
    }
  }

  @Test
  void savingAndRemovingADeviceLeaveTheRestOfTheFile() throws Exception {
    String first = "title = 'T'\n\n";
    String last = "\n# The bedside monitor.\n[devices.ab]\ndriver = 'masimo'  # borrowed\n";
    Cli study =
        new Cli(folder.resolve("study"))
            .withStudy(
                first
                    + "[devices.a]\ndriver = 'table'\n# by position\ntime = 1\n[devices.a.columns]\nspo2 = 2\n"
                    + last);
    Path toml = study.folder().resolve("study.toml");
    try (ServedStudy served = new ServedStudy(study)) {
      String key = served.logInByLink();

      served.send(
          "POST",
          "/api/devices/a",
          key,
          Map.of("keys", Map.of("driver", "table", "columns.pulse", "a \"b\"\n[irb]")));
      assertThat(toml)
          .hasContent(
              first
                  + "[devices.a]\n# by position\ndriver = \"table\"\ncolumns = { pulse = \"a \\\"b\\\"\\n[irb]\" }\n"
                  + last);

      served.send("DELETE", "/api/devices/a", key, Map.of());
      assertThat(toml).hasContent(first + last);
    }
  }

  @Test
  void aWholeDayShowsItsOneDipAndItsGapAndFollowsACorrectedClock() throws Exception {
    Cli study = new Cli(folder.resolve("study")).withStudy(Cli.TWO_TABLES, "S1");
    String rows =
        IntStream.range(0, 20_000)
            .map(row -> 4 * row)
            .filter(second -> second < 40_000 || second > 40_600)
            .mapToObj(second -> second + "," + (second == 7000 ? 61 : 97 + second % 3) + "\n")
            .collect(joining());
    study.ok(
        "import",
        "--subject",
        "S1",
        "--start",
        "2025-03-31T00:00",
        "a=" + Files.writeString(folder.resolve("day.csv"), "t,a\n" + rows));
    String id = study.sql("SELECT id FROM recordings").get(0);
    study.ok("align", "--device", "a", "--offset", "100");

    try (ServedStudy served = new ServedStudy(study)) {
      JsonNode trace =
          served
              .get(
                  "/api/recordings/" + id + "/trends?channels=a.spo2&from_s=0&to_s=81000",
                  served.logInByLink())
              .json()
              .get(0);

      List<String> values =
          trace
              .get("values")
              .valueStream()
              .map(value -> value.isNull() ? "gap" : String.valueOf(value.asInt()))
              .toList();
      assertThat(values).containsOnlyOnce("61", "gap");
      assertThat(trace.get("seconds").get(values.indexOf("61")).asDouble()).isEqualTo(7100);
      assertThat(trace.get("seconds").get(values.indexOf("gap")).asDouble())
          .isBetween(40_000.0, 40_100.0);
    }
  }
}
