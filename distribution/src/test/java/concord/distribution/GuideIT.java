package concord.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import concord.common.internal.io.Disk;
import concord.testing.internal.Await;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/**
 * Follows the manual's guides. Shell blocks are run, and a TOML block is added to the file that its
 * first line names.
 */
@Tag("slow")
@Timeout(600)
class GuideIT {
  private static final Pattern BLOCK =
      Pattern.compile("(?ms)^```(?:sh\n|toml\n# (\\S+)\n)(.*?)^```");

  @TempDir Path folder;

  @Test
  void twoFilesBecomeAReportWithTheFiguresThatTheGuideQuotes() throws Exception {
    String fromTheReadme =
        script("../README.md")
            .lines()
            .filter(line -> line.startsWith("./concord compare"))
            .findFirst()
            .orElseThrow();
    String output = run(script("guide-files.md") + "cd ../..\n" + fromTheReadme.substring(2));

    assertThat(output)
        .containsPattern("Bias.* 1\\.2\\d ")
        .containsPattern("Lower limit.* 0\\.(1[5-9]|2[0-4]) ")
        .containsPattern("Upper limit.* 2\\.(2[5-9]|3[0-4]) ")
        .containsPattern("ARMS +1\\.3[0-4] ");
    assertThat(List.of("report.html", "concord-demo/samples/report.html"))
        .allSatisfy(
            report ->
                assertThat(folder.resolve(report))
                    .content()
                    .contains("Bland-Altman plot", "Simulated data"));
  }

  @Test
  void aFirstStudyIsRecordedInTheBrowser() throws Exception {
    String guide = page("guide-browser.md");
    assertThat(script("guide-browser.md")).isEqualTo("concord serve --open\n");
    try (ServedStudy served =
            new ServedStudy(new Cli(Files.createDirectories(folder.resolve("studies"))));
        Browser page = new Browser(served.linkTo(""), folder)) {
      Consumer<String> press =
          button -> {
            assertThat(guide).contains("**" + button + "**");
            page.click(button);
          };
      page.enter("title", "Rehearsal");
      Stream.of("Begin the study", "Add devices").forEach(press);
      for (List<String> device :
          List.of(List.of("Prototype pulse", "proto"), List.of("Masimo", "rad8"))) {
        press.accept("Add a device");
        page.enter("driver", device.get(0));
        page.enter("name", device.get(1));
        press.accept("Save");
        page.awaitTexts("tbody tr", device.get(1).equals("proto") ? 1 : 2);
      }
      Stream.of("Subjects", "Enrol a subject").forEach(press);
      page.enter("code", "S01");
      page.enter("consent", "Form v1");
      press.accept("Enrol");
      page.await("consent: Form v1");
      press.accept("Live");
      page.enter("subject", "S01");
      page.enter("protocol", "breath-hold");
      page.clickOn("[name=simulate]");
      Stream.of("Start recording", "Movement").forEach(press);
      page.await("Bias");
      Stream.of("Stop", "Stop and save", "Review it", "Analyse", "Compare", "Download the report")
          .forEach(press);
      page.await("not calibrated");
      Await.until("the download ends", () -> Files.exists(folder.resolve("report.html")));
    }
    assertThat(folder.resolve("report.html")).content().contains("proto.spo2 against rad8.spo2");
  }

  @Test
  void anOximeterIsCalibratedAndValidatedOnOtherSubjects() throws Exception {
    String output = run(script("guide-oximeter.md"));

    assertThat(output)
        .contains("Leave-one-subject-out RMS")
        .containsPattern("\n +met +ARMS is at most 3")
        .doesNotContain("not calibrated", "not tied", "fitted on");
    assertThat(folder.resolve("validation/report.html"))
        .content()
        .contains("before any subject was recorded", "from 6 subjects");
  }

  @Test
  void theBenchGuideLeadsFromASweepToAComparison() throws Exception {
    String output = run(script("bench.md"));

    assertThat(output).contains("Response, rising", "Wrote o2.toml");
    assertThat(folder.resolve("film/report.html"))
        .content()
        .contains("o2.ptco2", "tcm.ptco2", "occlude");
    JsonNode result =
        new Cli(folder.resolve("film"))
            .ok("compare", "--test", "o2.ptco2", "--reference", "tcm.ptco2", "--json")
            .json();
    assertThat(result.at("/accuracy/arms").asDouble())
        .as("mmHg between two views of one subject")
        .isLessThan(3);
  }

  @Test
  void everyLinkInTheManualLeadsToAFileAndAHeading() throws IOException {
    List<Path> pages = new ArrayList<>(Disk.list(Cli.CHECKOUT.resolve("docs")));
    pages.removeIf(Files::isDirectory);
    pages.add(Cli.CHECKOUT.resolve("README.md"));
    for (Path page : pages) {
      for (MatchResult link :
          Pattern.compile("]\\((?!http)([^)#]*)(?:#([^)]+))?\\)")
              .matcher(Files.readString(page))
              .results()
              .toList()) {
        Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
        assertThat(target).as("a link in %s", page).exists();
        if (link.group(2) != null) {
          assertThat(
                  Files.readAllLines(target).stream()
                      .filter(line -> line.startsWith("#"))
                      .map(
                          heading ->
                              heading
                                  .toLowerCase(Locale.ROOT)
                                  .replaceAll("[^a-z0-9 -]", "")
                                  .strip()
                                  .replace(' ', '-')))
              .as("a link in %s", page)
              .contains(link.group(2));
        }
      }
    }
  }

  private String run(String script) throws Exception {
    try (Shell shell = new Shell(folder, script)) {
      return shell.awaitSuccess();
    }
  }

  private static String script(String name) throws IOException {
    return BLOCK
        .matcher(page(name))
        .results()
        .map(
            block ->
                block.group(1) == null
                    ? block.group(2)
                    : "cat >> " + block.group(1) + " <<'END'\n" + block.group(2) + "END\n")
        .collect(Collectors.joining());
  }

  private static String page(String name) throws IOException {
    return Files.readString(Cli.CHECKOUT.resolve("docs").resolve(name));
  }
}
