package concord.distribution;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import concord.testing.internal.Await;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A coordinator's work beside the subject and afterwards, in a real browser. */
@Timeout(300)
@Tag("slow")
class CoordinatorIT {
  private static final String MONITOR = "[devices.rad8]\ndriver = 'masimo'\n";
  private static final String GASES =
      "SELECT EXTRACT(SECOND FROM time), value FROM samples WHERE channel = 'so2' ORDER BY 1";

  @TempDir Path folder;

  @Test
  void drawsAreNumberedWarnedOfUndoneAndTypedWhileTheRecordingRuns() throws Exception {
    Cli study = new Cli(folder.resolve("study")).withStudy(MONITOR, "S1");
    protocol(study, "draw_gap = '10m'\n");
    try (ServedStudy served = new ServedStudy(study);
        Browser page = open(served)) {
      rehearse(page);
      page.click("Blood drawn");
      page.await("Draw 1 was");
      // A second tap within a second counts as the same.
      page.awaitNo("was 0:00 ago");
      page.awaitNo("was 0:01 ago");
      assertThat(page.count(".last-draw .error")).isZero();

      page.click("Blood drawn");
      page.awaitTexts(".last-draw .error", 1);
      page.await("the protocol asks for");
      page.click("Undo");
      page.enter("reason", "no blood came\n");
      page.awaitTexts(".draws tbody tr", 1);

      page.click("Type results");
      page.enter("so2", "970\n");
      page.await("not a plausible so2");
      page.click("Close");
      page.click("Type results");
      page.enter("so2", "97,5\n");
      page.await("so2 97.5 %");
      page.click("Exclude a result");
      page.enter("reason", "an air bubble\n");
      page.await("(invalid)");

      page.click("Deviation or event");
      page.enter("kind", "Adverse");
      page.awaitToast("Noted", () -> page.enter("text", "felt faint\n"));
      page.click("Subjects");
      page.await("adverse event: felt faint");
      page.await("A recording is running");
      assertThat(served.process().signal("INT")).isZero();
    }
    assertThat(study.ok("draws", "--subject", "S1").out()).contains("1 draw marked, 1 result");
    assertThat(study.sql("SELECT value, quality, simulated FROM samples WHERE channel = 'so2'"))
        .containsExactly("97.5,invalid,TRUE");
  }

  @Test
  void aLockedPageStillShowsAPassedLimitButNoSubjectAndNoControls() throws Exception {
    Cli study = new Cli(folder.resolve("study")).withStudy(MONITOR, "S1");
    protocol(study, "[[limit]]\nchannel = 'spo2'\nabove = 50\nnotice = 'Look at the subject.'\n");
    try (ServedStudy served = new ServedStudy(study, "--idle", "25s");
        Browser page = open(served)) {
      rehearse(page);

      page.await("You have been logged out");
      page.await("Look at the subject.");

      assertThat(page.texts("body"))
          .singleElement()
          .asString()
          .contains("A recording is running")
          .doesNotContain("S1");
      assertThat(page.count("button")).isZero();
      assertThat(served.get("/api/live/alerts", "a guess").status()).isEqualTo(401);
      String key = served.logInByLink();
      assertThat(served.get("/api/live/alerts", key).json().get("running").asBoolean()).isTrue();
      served.send("DELETE", "/api/session", key, Map.of());
      assertThat(served.get("/api/live/alerts", key).status()).isEqualTo(401);
    }
  }

  @Test
  void aMarkThatIsAddedInReviewTakesAResultUntilItIsUntied() throws Exception {
    Cli study =
        new Cli(folder.resolve("study"))
            .withStudy(
                Cli.TWO_TABLES
                    + "[devices.lab]\ndriver = 'table'\ntime = 't'\ncolumns = { so2 = 's' }\ndraws = true\nsample = 'n'\n",
                "S1");
    String id = study.importMinute("S1", 1);
    study.ok(
        "import",
        "--subject",
        "S1",
        "lab="
            + Files.writeString(folder.resolve("lab.csv"), "t,n,s\n2025-03-31T09:00:50Z,71,91\n"));
    try (ServedStudy served = new ServedStudy(study);
        Browser page = open(served, "#/review/" + id)) {
      page.await("Not tied to a draw: 71: so2 91 %");
      page.click("Add a mark");
      page.enter("time", "0:20");
      page.enter("text", "blood drawn\n");
      page.click("Tie");
      page.click("Tie it");
      page.awaitNo("Not tied");
      assertThat(study.sql(GASES)).containsExactly("20,91");

      page.click("Untie");
      page.click("Untie it");
      page.await("Not tied");
      assertThat(study.sql(GASES)).containsExactly("50,91");
      page.click("Retract");
      page.enter("reason", "the wrong subject\n");
      page.await("No draw is marked");
    }
  }

  @Test
  void noLineCrossesAnOutageBesideAChannelThatGoesOn() throws Exception {
    Cli study = new Cli(folder.resolve("study")).withStudy(Cli.TWO_TABLES, "S1");
    study.ok(
        "import",
        "--subject",
        "S1",
        "a=" + minute("a", 97, second -> second < 20 || second > 39),
        "b=" + minute("b", 93, second -> true));
    try (ServedStudy served = new ServedStudy(study);
        Browser page = open(served, "#/review")) {
      page.click("Open");
      page.await("Rings are values");

      Await.until("the line is drawn", () -> page.isDrawnAt(0.2, "#5cc8f0"));
      assertThat(page.isDrawnAt(0.55, "#5cc8f0")).isFalse();
      assertThat(page.isDrawnAt(0.85, "#5cc8f0")).isTrue();
    }
  }

  @Test
  void anAnalysisHasTheCommandsFiguresAndWarningsAndAnOutlierLeadsToItsMoment() throws Exception {
    Cli study = new Cli(folder.resolve("study")).withStudy(Cli.TWO_TABLES, "S1");
    String rows =
        IntStream.range(0, 300)
            .mapToObj(
                second ->
                    "%d,%d,%d\n"
                        .formatted(
                            second,
                            second == 200 ? 70 : 85 + second / 30 + second % 3,
                            85 + second / 30))
            .collect(joining());
    Path file = Files.writeString(folder.resolve("both.csv"), "t,a,b\n" + rows);
    study.ok("import", "--subject", "S1", "--start", "2025-03-31T09:00", "a=" + file, "b=" + file);
    Path figures = folder.resolve("figures");
    Cli.Result command =
        study.run(
            "compare",
            "--test",
            "a.spo2",
            "--reference",
            "b.spo2",
            "--range",
            "86:100",
            "--criteria",
            "fda-2013",
            "--figures",
            figures);
    try (ServedStudy served = new ServedStudy(study);
        Browser page = open(served, "#/analysis")) {
      page.unfold("Range, phases and pairing");
      page.enter("low", "86");
      page.enter("high", "100");
      page.unfold("Groups and acceptance criteria");
      page.clickOn("[value=fda-2013]");
      page.click("Compare");
      page.awaitTexts(".plots figure", Folders.files(figures).size());
      page.unfold("All statistics");
      assertThat(page.texts(".section td, .section p"))
          .hasSizeGreaterThan(50)
          .allSatisfy(text -> assertThat(command.out()).contains(text));
      assertThat(page.texts(".note"))
          .containsExactlyElementsOf(
              command
                  .err()
                  .lines()
                  .filter(line -> line.startsWith("warning: "))
                  .map(line -> line.substring(9))
                  .toList());
      page.click("Make the table of pairs");
      page.click("Download pairs.csv");
      Await.until("the download ends", () -> Files.exists(folder.resolve("pairs.csv")));
      assertThat(Files.readAllLines(folder.resolve("pairs.csv"))).hasSize(1 + 270);

      page.clickOn("circle.outlier");
      page.await("2:35.0 to 4:05.0");
      page.click("Exclude a span…");
      page.enter("from", "3:20");
      page.enter("to", "3:20");
      page.enter("reason", "the probe came off\n");
      page.await("Take back");
      page.back();
      page.await("269 pairs");
      assertThat(page.count("circle.outlier")).isZero();
    }
  }

  @Test
  void aClockIsMovedByEyeFromWhereItStood() throws Exception {
    Cli study = new Cli(folder.resolve("study")).withStudy(Cli.TWO_TABLES, "S1");
    String id = study.importMinute("S1", 1);
    study.ok("align", "--device", "a", "--offset", "5");
    try (ServedStudy served = new ServedStudy(study);
        Browser page = open(served, "#/review/" + id)) {
      page.awaitTexts(".lanes canvas", 1);
      page.unfold("Channels");
      page.clickOn("[name=overlaid]");
      page.awaitTexts(".lanes canvas", 2);
      Await.until("the line is drawn", () -> page.isDrawnAt(0.25, "#5cc8f0"));

      page.unfold("Correct a clock by eye");
      page.click("+10 s");
      page.click("+10 s");
      page.click("−1 s");
      page.await("a is drawn moved by 19 s");
      assertThat(page.isDrawnAt(0.25, "#5cc8f0")).isFalse();
      page.click("Save…");
      page.awaitToast("moved by 24 s", () -> page.click("Save the correction"));
    }
    assertThat(study.sql("SELECT MIN(time) FROM samples WHERE device = 'a'"))
        .containsExactly("2025-03-31T09:00:24Z");
  }

  @Test
  void aLinkThatHasRunOutGivesABrowserAPageAndAProgramJson() throws Exception {
    try (ServedStudy served = new ServedStudy(new Cli(folder.resolve("study")).withStudy(MONITOR));
        Browser page = new Browser(served.url() + "/downloads/old", folder)) {
      page.await("That link has expired");

      assertThat(page.texts("h1")).containsExactly("That cannot be opened");
      assertThat(served.get("/downloads/old", "").json().get("error").asText()).contains("expired");
    }
  }

  private Path minute(String column, int value, IntPredicate isPresent) throws IOException {
    return Files.writeString(
        folder.resolve(column + ".csv"),
        IntStream.range(0, 60)
            .filter(isPresent)
            .mapToObj(second -> "2025-03-31T09:00:%02dZ,%d\n".formatted(second, value))
            .collect(Collectors.joining("", "t," + column + "\n", "")));
  }

  private static void protocol(Cli study, String rules) throws IOException {
    Files.writeString(
        Files.createDirectories(study.folder().resolve("protocols")).resolve("mine.toml"),
        "format = 1\ntitle = 'Mine'\n"
            + rules
            + "[[phase]]\nname = 'rest'\ninstruction = 'Sit still.'\nduration = '1h'\n");
  }

  private static void rehearse(Browser page) {
    page.enter("subject", "S1");
    page.enter("protocol", "mine");
    page.clickOn("[name=simulate]");
    page.click("Start recording");
    page.await("Sit still.");
  }

  private Browser open(ServedStudy served) {
    return open(served, "");
  }

  private Browser open(ServedStudy served, String place) {
    return new Browser(served.url() + "/?token=" + served.token() + place, folder);
  }
}
