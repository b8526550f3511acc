package concord.distribution;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import concord.testing.internal.Await;
import concord.testing.internal.PseudoTerminal;
import java.io.IOException;
import java.io.UncheckedIOException;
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
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** From an empty folder to a report, in a real browser and with no command but {@code serve}. */
@Timeout(400)
@Tag("slow")
class WholeStudyIT {
  private static final String PASSWORD = Cli.passwordOf("pi");

  @TempDir Path folder;

  @Test
  void aRegulatedDesaturationStudyIsSetUpRecordedSignedAndReported() throws Exception {
    Cli empty = new Cli(Files.createDirectories(folder.resolve("studies")));
    ScheduledExecutorService sensor = Executors.newSingleThreadScheduledExecutor();
    try (PseudoTerminal proto = new PseudoTerminal(folder.resolve("proto"));
        PseudoTerminal abl = new PseudoTerminal(folder.resolve("abl"));
        ServedStudy served = new ServedStudy(empty);
        Browser page = new Browser(served.linkTo(""), folder)) {
      // With its own clock, a line that is sent late on a busy machine makes no gap.
      AtomicInteger seconds = new AtomicInteger();
      Future<?> sending =
          sensor.scheduleAtFixedRate(
              () -> send(proto, "t,s\n" + seconds.incrementAndGet() + ",97\n"),
              0,
              1,
              TimeUnit.SECONDS);
      begin(page);
      addDevices(page);
      plan(page);
      page.click("Subjects");
      page.click("Enrol a subject");
      page.enter("sex", "Female");
      page.enter("skin_tone", "8");
      page.enter("code", "S01\n");
      page.await("consent: Form v1");
      record(page, abl);
      sending.cancel(false);
      excludeAndSign(page);

      page.click("Analysis");
      page.click("Run the plan");
      page.await("2 pairs from 1 subject");
      // The sensor read 97 against 96 and 94; the third draw is excluded.
      assertThat(page.texts(".section tr")).anyMatch(row -> row.matches("Bias.*\t2\\.0+\t.*"));
      page.click("Download the report");
      Await.until("the download ends", () -> Files.exists(folder.resolve("report.html")));
      assertThat(page.consoleMessages()).isEmpty();
    } finally {
      sensor.shutdownNow();
    }
    assertThat(folder.resolve("report.html"))
        .content()
        .contains(
            "Desaturation pilot",
            "before any subject was recorded",
            "the probe slipped",
            "FDA guidance of 2013");
    Cli study = new Cli(folder.resolve("studies/desaturation-pilot")).as("pi");
    assertThat(study.ok("status").out())
        .contains("IRB-7", "approved by Test investigator")
        .doesNotContain("SUPERSEDED");
    study.ok("verify");
  }

  @Test
  void twoDroppedFilesGiveTheirBlandAltmanPlot() throws Exception {
    Cli empty = new Cli(Files.createDirectories(folder.resolve("studies")));
    Path test =
        Files.writeString(
            folder.resolve("wrist.csv"), minutes("Time,SpO2(%)", second -> 2 + second % 3 - 1));
    Path reference =
        Files.writeString(folder.resolve("finger.csv"), minutes("Time,Oxygen Level", second -> 0));
    try (ServedStudy served = new ServedStudy(empty);
        Browser page = new Browser(served.linkTo(""), folder)) {
      page.click("Compare two files");
      page.drop("test", test);
      page.drop("reference", reference);
      page.awaitTexts(".file canvas", 2);
      page.click("Compare");

      page.awaitImage("img[alt='Plot: bland altman']");
      assertThat(page.texts(".section tr")).anyMatch(row -> row.matches("Bias.*\t2\\.0+\t.*"));
      page.click("Download bland-altman.svg");
      Await.until("the download ends", () -> Files.exists(folder.resolve("bland-altman.svg")));
      assertThat(page.consoleMessages()).isEmpty();
    }
    assertThat(folder.resolve("studies")).isEmptyDirectory();
  }

  private static void begin(Browser page) {
    page.enter("title", "Desaturation pilot");
    page.set("zone", "UTC");
    page.click("Begin the study");
    page.click("Add the account");
    page.enter("full_name", "Test investigator");
    page.enter("name", "pi");
    page.enter("password", PASSWORD);
    page.enter("again", PASSWORD + "\n");
    page.click("Enter it");
    page.enter("number", "IRB-7");
    page.enter("protocol_version", "1.0");
    page.set("approved", LocalDate.now(ZoneOffset.UTC).minusDays(3).toString());
    page.enter("consent_forms", "Form v1");
    page.click("Enter the approval");
    page.await("Approval IRB-7");
  }

  private void addDevices(Browser page) {
    page.click("Add devices");
    page.click("Add a device");
    page.set("driver", "table");
    page.enter("port", folder.resolve("proto").toString());
    page.enter("role", "sensor");
    page.unfold("Settings");
    page.enter("columns", "spo2 = s");
    page.enter("time", "t");
    page.enter("name", "proto\n");
    page.awaitTexts("tbody tr", 1);
    page.click("Add a device");
    page.enter("driver", "Radiometer ABL");
    page.enter("port", folder.resolve("abl").toString());
    page.enter("name", "abl\n");
    page.awaitTexts("tbody tr", 2);
  }

  private static void plan(Browser page) {
    page.click("Study");
    page.click("Add a comparison");
    page.unfold("Groups and acceptance criteria");
    page.clickOn("[value='fda-2013:transmittance']");
    page.enter("test", "proto.spo2");
    page.enter("reference", "abl.so2\n");
    page.click("Enter the plan");
    page.click("Enter it");
    page.await("Version 1 was entered");
  }

  private static void record(Browser page, PseudoTerminal abl) throws IOException {
    page.click("Live");
    page.enter("subject", "S01");
    page.enter("protocol", "desaturation");
    page.click("Preview the protocol");
    page.await("Instruction");
    page.click("Close");
    page.click("Start recording");
    // A draw is paired with the sensor's mean from ten seconds before it to ten seconds after.
    awaitTime(page, ".clock", 12);

    page.click("Blood drawn");
    abl.send(gas(51, 96));
    page.click("Tie");
    page.click("Tie it");
    page.awaitNo("Not tied");
    typeNextDraw(page, 2, "94", 1);
    typeNextDraw(page, 3, "80", 22);
    awaitTime(page, ".last-draw [role=timer]", 12);
    page.click("Stop");
    page.click("Stop and save");
  }

  private static void typeNextDraw(
      Browser page, int number, String saturation, int secondsAfterTheLast) {
    awaitTime(page, ".last-draw [role=timer]", secondsAfterTheLast + 1);
    page.click("Blood drawn");
    page.await("Draw " + number + " was");
    page.click("Type results");
    page.enter("so2", saturation + "\n");
    page.await("so2 " + saturation + " %");
  }

  private static void excludeAndSign(Browser page) {
    page.click("Review it");
    page.awaitTexts(".draws tbody tr", 3);
    String third = page.texts(".draws tbody td:nth-child(2)").get(2);
    page.click("Exclude a span…");
    page.enter("from", third);
    page.enter("to", "9:00");
    page.enter("device", "proto");
    page.enter("reason", "the probe slipped\n");
    page.await("Take back");
    page.click("Sign");
    page.enter("meaning", "approved");
    page.enter("password", PASSWORD + "\n");
    page.await("approved by Test investigator");
  }

  private static void awaitTime(Browser page, String timer, int seconds) {
    Pattern clock = Pattern.compile("(\\d+):(\\d\\d)");
    Await.until(
        timer + " shows " + seconds + " s",
        () ->
            clock
                .matcher(String.join("", page.texts(timer)))
                .results()
                .anyMatch(
                    time ->
                        60 * Integer.parseInt(time.group(1)) + Integer.parseInt(time.group(2))
                            >= seconds));
  }

  /** Records between SOH and EOT, as an analyser sends them on a line without frames. */
  private static String gas(int sample, int saturation) {
    String now =
        DateTimeFormatter.ofPattern("yyyyMMddHHmmss").format(LocalDateTime.now(ZoneOffset.UTC));
    return "\u0001H|\\^&|||ABL9||||||||1|%1$s\rP|1\rO|1||Sample #^%2$d||||||||||||Arterial\rR|1|^^^sO2^M|%3$d|%%||N||F|||%1$s\rL|1\r\u0004"
        .formatted(now, sample, saturation);
  }

  private static String minutes(String header, IntUnaryOperator error) {
    return IntStream.range(0, 300)
        .mapToObj(
            second ->
                "2025-03-31 09:%02d:%02d,%d\n"
                    .formatted(
                        second / 60, second % 60, 80 + second / 20 + error.applyAsInt(second)))
        .collect(joining("", header + "\n", ""));
  }

  private static void send(PseudoTerminal device, String text) {
    try {
      device.send(text);
    } catch (IOException fault) {
      throw new UncheckedIOException(fault);
    }
  }
}
