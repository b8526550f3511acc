package concord.distribution;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import concord.testing.internal.Await;
import concord.testing.internal.Loopback;
import concord.testing.internal.PseudoTerminal;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.http.HttpClient;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The console in a real browser. */
@Timeout(300)
class ConsoleIT {
  private static final String MARKUP = "<img src=x onerror=alert(1)>";
  private static final String EXCLUDED_BY_DEVICE =
      "SELECT device, COUNT(*) FROM samples WHERE flags = 'excluded' GROUP BY device ORDER BY device";

  @TempDir Path folder;

  @Test
  @Tag("slow")
  void fromLogInToFhir() throws Exception {
    Cli study =
        new Cli(folder.resolve("study"))
            .withStudy(
                "# Kept as it is.\n[devices.proto]\ndriver = 'table'\nrole = 'sensor'\nport = '../proto'\ncolumns = { spo2 = 's' }\n"
                    + Cli.approval(LocalDate.now(ZoneOffset.UTC)))
            .withAccount("pi", "investigator");
    ScheduledExecutorService devices = Executors.newSingleThreadScheduledExecutor();
    try (PseudoTerminal proto = new PseudoTerminal(folder.resolve("proto"));
        PseudoTerminal rad8 = new PseudoTerminal(folder.resolve("rad8"));
        ServedStudy served = new ServedStudy(study);
        Browser page = new Browser(served.url(), folder)) {
      Future<?> monitor =
          devices.scheduleAtFixedRate(() -> send(rad8, rad8Line()), 0, 1, TimeUnit.SECONDS);
      Future<?> sensor =
          devices.scheduleAtFixedRate(() -> send(proto, "s\n95\n"), 0, 1, TimeUnit.SECONDS);

      page.enter("user", "pi");
      page.enter("password", Cli.passwordOf("pi") + "\n");
      page.await("Nobody can be recorded yet");
      addTheMonitor(page);
      page.click("Subjects");
      page.click("Enrol a subject");
      page.enter("code", "S01\n");
      page.await("consent: v1");
      page.click("Live");
      page.enter("subject", "S01");
      page.click("Start recording");

      page.await("Bias −2.0");
      page.click("Blood drawn");
      page.awaitToast("Mark 2", () -> page.enter("text", MARKUP + "\n"));
      page.awaitTexts(".marks li", 2);
      devices.submit(() -> monitor.cancel(false)).get();
      rad8.unplug();
      page.await("masimo reconnecting");
      page.await("STALE");
      page.reload();
      page.await("masimo reconnecting");
      assertThat(page.texts(".marks li")).anyMatch(mark -> mark.endsWith(MARKUP));
      assertThat(page.texts(".reading.difference .number")).containsOnly("--");

      page.click("Stop");
      page.click("Stop and save");
      page.click("Review it");
      sensor.cancel(false);
      review(page);

      assertThat(page.count("img")).isZero();
      assertThat(page.consoleMessages()).isEmpty();
    } finally {
      devices.shutdownNow();
    }
    try (ZipFile zip = new ZipFile(folder.resolve("fhir.zip").toFile())) {
      assertThat(zip.getInputStream(zip.getEntry("Observation.ndjson")))
          .asString(UTF_8)
          .contains("59408-5", "excluded");
    }
    assertThat(study.folder().resolve("study.toml"))
        .content()
        .startsWith("# Kept as it is.")
        .contains("[devices.masimo]", "left ear");
    study.ok("verify");
  }

  @Test
  @Tag("slow")
  void aDragToTheEdgeExcludesTheFirstValueUntilItIsTakenBack() throws Exception {
    Cli study = new Cli(folder.resolve("study")).withStudy(Cli.TWO_TABLES, "S1");
    study.importMinute("S1", 1);
    study.ok("align", "--device", "a", "--offset", "-0.44");
    try (ServedStudy served = new ServedStudy(study);
        Browser page = new Browser(served.url() + "/?token=" + served.token(), folder)) {
      page.click("Review");
      page.click("Open");
      excludeTheFirstHalf(page);

      page.await("−0:00.5 to 0:29.");
      assertThat(study.sql(EXCLUDED_BY_DEVICE)).containsExactly("a,30", "b,30");
      page.click("Analyse");
      page.click("Compare");
      page.click("Open the report");
      page.inNewTab(() -> page.await(MARKUP));
      page.back();

      page.click("Take back");
      page.enter("reason", "the probe was on\n");
      page.await("None. Drag over a span");
      assertThat(study.sql(EXCLUDED_BY_DEVICE)).isEmpty();
    }
  }

  @Test
  @Tag("slow")
  void whatADeviceSendsShowsAsText() throws Exception {
    Cli study =
        new Cli(folder.resolve("study"))
            .withStudy(
                "[devices.proto]\ndriver = 'table'\nport = '../proto'\ntime = 1\ncolumns = { spo2 = 2 }\n",
                "S1");
    try (PseudoTerminal proto = new PseudoTerminal(folder.resolve("proto"));
        ServedStudy served = new ServedStudy(study);
        Browser page = new Browser(served.url() + "/?token=" + served.token(), folder)) {
      page.enter("subject", "S1");
      page.click("Start recording");
      page.await("Waiting for the first values");

      // The refusal of a unit quotes the column's name.
      proto.send("t," + MARKUP + " (kPa)\n1,5\n");

      page.await(MARKUP);
      assertThat(page.count("img")).isZero();
      served.process().send("STOP");
      page.await("lost contact");
      served.process().send("CONT");
      page.awaitNo("lost contact");
      assertThat(served.process().signal("INT")).isZero();
      // Which it says depends on how far the last frame and its requests got.
      page.await("lost contact", "does not answer", "and saved", "Log in");
    }
    assertThat(study.ok("status").out()).doesNotContain("INTERRUPTED", "recording now");
  }

  @Test
  void aSemicolonInAColumnsNameSurvivesTheForm() throws Exception {
    Cli study =
        new Cli(folder.resolve("study"))
            .withStudy(
                "[devices.a]\ndriver = 'table'\ncolumns = { spo2 = 'SpO2; mean', pulse = 'PR' }\n");
    try (ServedStudy served = new ServedStudy(study);
        Browser page = new Browser(served.url() + "/?token=" + served.token(), folder)) {
      page.click("Devices");
      page.click("Edit or try");
      page.enter("site", "wrist\n");
      page.await("site = wrist");

      assertThat(page.texts("td"))
          .anyMatch(
              cell ->
                  cell.contains("columns.spo2 = SpO2; mean")
                      && cell.contains("columns.pulse = PR"));
    }
  }

  @Test
  @Tag("slow")
  void aFullDiskIsAnnouncedOnThePage() throws Exception {
    try (ServerSocket device = Loopback.listen()) {
      Cli study =
          new Cli(folder.resolve("study"))
              .withStudy(
                  "[devices.proto]\ndriver = 'masimo'\nport = 'tcp://127.0.0.1:%d'\n"
                      .formatted(device.getLocalPort()),
                  "S1");
      try (ServedStudy served =
              new ServedStudy(
                  HttpClient.newHttpClient(),
                  study.launchAfter("ulimit -f 2048", "serve", "--port", 0));
          Browser page = new Browser(served.url() + "/?token=" + served.token(), folder)) {
        page.enter("subject", "S1");
        page.click("Start recording");
        try (Socket call = device.accept()) {
          call.getOutputStream().write(new byte[3_000_000]);

          page.await("Data from proto could not be saved and is LOST");
        }
      }
    }
  }

  private static void addTheMonitor(Browser page) {
    page.click("Devices");
    page.click("Add a device");
    page.enter("port", "../rad8");
    page.enter("driver", "nellcor");
    page.enter("site", "left ear");
    page.click("Probe the port");
    page.await("Heard masimo");
    page.click("See values");
    page.await("97 %");
    page.awaitToast("Saved in study.toml", () -> page.click("Save"));
    page.awaitTexts("tbody tr", 2);
  }

  private void review(Browser page) {
    page.await("Devices and alignment");
    // The report comes first, since the exclusion may take every pair of so short a recording.
    page.click("Analyse");
    page.click("Compare");
    page.click("Open the report");
    page.inNewTab(() -> page.await("proto.spo2 against masimo.spo2"));
    page.back();
    excludeTheFirstHalf(page);
    page.click("Sign");
    page.enter("password", Cli.passwordOf("pi") + "\n");
    page.await("recorded by Test investigator");
    page.click("Export it");
    page.enter("format", "FHIR NDJSON");
    page.click("Export");
    page.click("Download fhir.zip");
    Await.until("the download ends", () -> Files.exists(folder.resolve("fhir.zip")));
    page.click("Audit");
    page.await("exported fhir");
  }

  private static void excludeTheFirstHalf(Browser page) {
    page.dragOverLeftHalf(".u-over");
    page.await("Zoom to the selection");
    page.click("Exclude a span…");
    page.enter("reason", MARKUP + "\n");
    page.await("Take back");
  }

  private static String rad8Line() {
    return DateTimeFormatter.ofPattern("MM/dd/yy HH:mm:ss")
            .format(LocalDateTime.now(ZoneOffset.UTC))
        + " SN=0000000001 SPO2=097% BPM=072 PI=01.50% SPCO=--.-% SPMET=--.-% DESAT=-- PIDELTA=+-- ALARM=0000 EXC=000800\r\n";
  }

  private static void send(PseudoTerminal device, String text) {
    try {
      device.send(text);
    } catch (IOException fault) {
      throw new UncheckedIOException(fault);
    }
  }
}
