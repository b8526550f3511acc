package concord.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import concord.testing.internal.Await;
import concord.testing.internal.Prerequisite;
import concord.testing.internal.RealData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/**
 * Every page, full, empty and after an error, on a laptop and on a tablet: axe finds nothing
 * serious, and nothing is wider than the screen. It leaves a picture of each in target/screens.
 */
@Timeout(600)
@Tag("slow")
class AccessibilityIT {
  private static final Path AXE = Cli.CHECKOUT.resolve("platform/node_modules/axe-core/axe.min.js");
  private static final Path SCREENS = Cli.HOME.resolveSibling("screens");

  private static final Map<String, String> HEADINGS =
      Map.of("Live", "No recording is running", "Audit", "Audit trail");
  private static final String TEST_FILE = "verdicts/7_drift_test.csv";
  private static final String REFERENCE_FILE = "verdicts/7_drift_reference.csv";

  @TempDir Path folder;
  private final List<String> faults = new ArrayList<>();

  @BeforeAll
  static void needsAxe() throws IOException {
    Prerequisite.require(Files.exists(AXE), "axe is not installed; run 'npm ci' in platform");
    Files.createDirectories(SCREENS);
  }

  @Test
  void theCheckFindsAFieldWithoutALabel() throws IOException {
    try (Browser page =
        new Browser(
            Files.writeString(
                folder.resolve("faulty.html"),
                "<!DOCTYPE html><html lang=en><title>a</title><input>"))) {
      assertThat(page.accessibilityFaults(Files.readString(AXE)))
          .singleElement()
          .asString()
          .startsWith("label");
    }
  }

  @Test
  void theFirstPageAndAnEmptyStudy() throws Exception {
    try (ServedStudy served =
            new ServedStudy(new Cli(Files.createDirectories(folder.resolve("studies"))));
        Browser page = new Browser(served.url(), folder)) {
      check(page, "log-in", "Open the link");
      page.go(served.url() + "/downloads/gone");
      check(page, "expired-link", "has expired");
      page.go(served.linkTo(""));
      check(page, "start", "Begin a study");
      page.click("Compare two files");
      check(page, "two-files-empty", "The reference");
      page.drop("test", Files.write(folder.resolve("photo.png"), page.screenshot()));
      page.awaitTexts(".file .error", 1);
      check(page, "two-files-error", "photo.png");
      page.drop("test", RealData.file(TEST_FILE));
      page.drop("reference", RealData.file(REFERENCE_FILE));
      page.awaitTexts(".file canvas", 2);
      check(page, "two-files", "Channels:");
      page.click("Correct");
      checkDialog(page, "correct-a-file", "Read it again");
      page.click("Compare");
      page.awaitImage(".plots img");
      check(page, "two-files-result", "Open the report");

      page.click("Back to the start");
      page.enter("title", "Pilot\n");
      check(page, "study-empty", "Checklist");
      page.click("Add the account");
      checkDialog(page, "account", "The same again");
      page.click("Add a comparison");
      checkDialog(page, "comparison", "Groups and");
      for (String name :
          List.of(
              "Devices",
              "Subjects",
              "Live",
              "Import",
              "Review",
              "Analysis",
              "Calibrate",
              "Export",
              "Audit")) {
        open(page, name);
        check(page, name.toLowerCase(Locale.ROOT) + "-empty", name);
      }
      page.go(served.url() + "/#/review/nothing");
      check(page, "error", "There is no recording");
    }
    assertThat(faults).isEmpty();
  }

  @Test
  void theDemo() throws Exception {
    try (ServedStudy served =
            new ServedStudy(new Cli(Files.createDirectories(folder.resolve("studies"))));
        Browser page = new Browser(served.linkTo(""), folder)) {
      page.click("Make the demo");
      awaitTheDemo(page);
      page.click("Run the plan");
      check(page, "analysis", "Open the report");
      page.clickOn(".differences a");
      check(page, "recording", "Rings are values");
      page.unfold("Channels");
      page.unfold("Correct a clock by eye");
      page.clickOn("[name=channel][value='proto.pulse']");
      check(page, "recording-stacked", "Later by");
      for (String name : List.of("Study", "Review", "Export", "Audit", "Devices")) {
        open(page, name);
        check(page, name.toLowerCase(Locale.ROOT), name);
      }
      page.click("Edit or try");
      checkDialog(page, "device", "Baud rate");
      open(page, "Subjects");
      check(page, "subjects", "SIM12");
      page.click("Change…");
      page.click("Erase");
      checkDialog(page, "erase", "cannot be undone");
      open(page, "Import");
      page.drop("files", RealData.file(TEST_FILE), RealData.file(REFERENCE_FILE));
      page.awaitTexts(".file canvas", 2);
      page.click("Store the files");
      check(page, "import", "Give the subject");
      open(page, "Calibrate");
      check(page, "calibrate", "Reprocess");
      open(page, "Live");
      page.enter("subject", "SIM1");
      page.enter("protocol", "desaturation");
      page.clickOn("[name=simulate]");
      page.click("Start recording");
      page.await("Bias");
      page.click("Blood drawn");
      check(page, "live", "Draw ");
      assertThat(served.process().signal("INT")).isZero();
    }
    assertThat(faults).isEmpty();
  }

  /** The demo may take longer than one wait allows, so its progress is followed. */
  private static void awaitTheDemo(Browser page) {
    for (int subject = 1; subject <= 12; subject++) {
      page.await(
          Stream.concat(
                  IntStream.rangeClosed(subject, 12)
                      .mapToObj(number -> "Recording SIM" + number + ","),
                  Stream.of("Run the plan"))
              .toArray(String[]::new));
    }
  }

  private static void open(Browser page, String name) {
    page.clickOn(
        "nav a[href='#/"
            + (name.equals("Devices") ? "setup" : name.toLowerCase(Locale.ROOT))
            + "']");
    Await.until(
        name + " is shown",
        () ->
            page.texts("h1").stream().anyMatch(HEADINGS.getOrDefault(name, name)::equals)
                || (name.equals("Study") && page.count(".checklist") == 1));
  }

  private void checkDialog(Browser page, String name, String text) throws IOException {
    check(page, name, text);
    page.click("Close");
  }

  private void check(Browser page, String name, String text) throws IOException {
    page.await(text);
    for (Screen screen : Screen.values()) {
      page.resize(screen.width, screen.height);
      page.accessibilityFaults(Files.readString(AXE))
          .forEach(fault -> faults.add(name + ", " + screen + ": " + fault));
      if (page.scrollsSideways()) {
        faults.add(name + ", " + screen + ": it is wider than the screen");
      }
      Files.write(SCREENS.resolve(name + "-" + screen.width + ".png"), page.screenshot());
    }
  }

  private enum Screen {
    TABLET(820, 1180),
    LAPTOP(1280, 800);

    final int width;
    final int height;

    Screen(int width, int height) {
      this.width = width;
      this.height = height;
    }
  }
}
