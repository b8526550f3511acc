package concord.distribution;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The analysis plan, and what its report says of the study. */
@Tag("slow")
class PlanIT {
  private static final String PLAN =
      """
      [comparisons.primary]
      test = "a.spo2"
      reference = "b.spo2"
      by = "sex"
      criteria = "ours"
      """;
  private static final String CRITERIA =
      """
      title = "Our targets"
      source = "This test"
      [lines.subjects]
      says = "Enough subjects"
      figure = "subjects"
      at_least = %d
      """;

  @TempDir Path folder;
  private Cli concord;

  @BeforeEach
  void makeAStudy() throws IOException {
    concord = new Cli(folder.resolve("study")).withStudy(Cli.TWO_TABLES);
    concord.ok("enroll", "S1", "--consent", "v1", "--attr", "sex=F");
    concord.ok("enroll", "S2", "--consent", "v1", "--attr", "sex=M");
    write("criteria/ours.toml", CRITERIA.formatted(2));
  }

  @Test
  void theReportRunsWhatTheLedgerHasWhateverTheFilesNowSay() throws IOException {
    write("analysis.toml", PLAN);
    assertThat(concord.refused("report")).contains("concord plan --enter");
    concord.ok("plan", "--enter");
    concord.importMinute("S1", 1);
    concord.importMinute("S2", 2);
    write("analysis.toml", PLAN + "range = [92, 100]\n");
    write("criteria/ours.toml", CRITERIA.formatted(3));

    Cli.Result first = concord.ok("report", "--json");

    assertThat(first.err()).contains("have changed since version 1");
    assertThat(first.json().at("/comparisons/primary/n").intValue()).isEqualTo(120);
    assertThat(first.json().at("/comparisons/primary/exploratory").asText()).isEqualTo("false");
    assertThat(concord.refused("plan", "--enter")).contains("--reason");

    concord.ok("plan", "--enter", "--reason", "<b>a third subject</b>");
    Cli.Result second = concord.run("report", "--json");

    assertThat(second.status()).isEqualTo(1);
    assertThat(second.json().at("/comparisons/primary/n").intValue()).isEqualTo(80);
    assertThat(report())
        .contains("version 2 of the plan", "AFTER 2 recordings", "&lt;b&gt;a third subject")
        .doesNotContain("Exploratory");
    concord.ok("verify");
  }

  @Test
  void anAttributeThatNobodyHasCostsOnlyItsOwnTableAndACorrectionIsShown() throws IOException {
    write(
        "analysis.toml",
        PLAN.replace("\"sex\"", "[\"sex\", \"race\"]") + "covariate = \"race\"\nthreshold = 92\n");
    concord.ok("plan", "--enter");
    concord.importMinute("S1", 1);
    concord.importMinute("S2", 2);
    concord.ok("amend", "--subject", "S2", "--attr", "sex=F", "--reason", "a typing error");

    assertThat(concord.ok("report").err()).contains("No pair has a race");
    assertThat(report()).contains("By sex", "sex from M to F", "a typing error");
  }

  @Test
  void anyOtherAnalysisIsExploratory() throws IOException {
    write("analysis.toml", PLAN);
    concord.ok("plan", "--enter");
    concord.importMinute("S1", 1);

    assertThat(
            concord
                .ok(
                    "compare",
                    "--test",
                    "a.spo2",
                    "--reference",
                    "b.spo2",
                    "--report",
                    concord.folder().resolve("report.html"))
                .out())
        .contains("Exploratory analysis");
    assertThat(report()).contains("Exploratory analysis");
  }

  @Test
  void everySubjectAndEverySecondIsAccountedFor() throws IOException {
    concord.ok("enroll", "S3", "--consent", "v1");
    concord.ok("enroll", "S4", "--consent", "v1", "--attr", "sex=M");
    concord.importMinute("S1", 1);
    importWithTestFor("S2", 15);
    importWithTestFor("S4", 0);
    concord.ok("note", "a sore finger", "--adverse-event", "--subject", "S3");

    JsonNode result =
        concord
            .ok(
                "compare",
                "--test",
                "a.spo2",
                "--reference",
                "b.spo2",
                "--by",
                "sex",
                "--json",
                "--report",
                concord.folder().resolve("report.html"))
            .json();

    assertThat(result.at("/participants/not_recorded").toString()).isEqualTo("[\"S3\"]");
    assertThat(result.at("/participants/without_pairs").toString()).isEqualTo("[\"S4\"]");
    assertThat(result.at("/availability/subjects/S2/percent").doubleValue())
        .isCloseTo(25, within(1.0));
    assertThat(result.at("/availability/groups/sex/F/percent").doubleValue()).isEqualTo(100);
    assertThat(result.at("/availability/groups/sex/M/percent").doubleValue())
        .isCloseTo(12.5, within(1.0));
    assertThat(result.get("warnings").toString()).contains("usable value for only");
    assertThat(report()).contains("no deviation and 1 adverse event", "a sore finger");
  }

  @Test
  void aReportHoldsNoValuesThatItsAuthorCouldNotExport() throws IOException {
    concord.importMinute("S1", 1);
    concord.importMinute("S2", 2);
    write("study.toml", Cli.TWO_TABLES + Cli.approval(LocalDate.now(ZoneOffset.UTC)));
    Cli investigator =
        concord.withAccount("pi", "investigator").as("pi").withAccount("mo", "monitor");
    investigator.ok("withdraw", "S2");
    Object[] compare = {
      "compare",
      "--test",
      "a.spo2",
      "--reference",
      "b.spo2",
      "--report",
      concord.folder().resolve("report.html")
    };

    assertThat(investigator.ok(compare).out()).contains("120 pairs");
    assertThat(report()).contains("\nS1,90,").doesNotContain("\nS2,");

    concord.as("mo").ok(compare);
    assertThat(report()).contains("may not export").doesNotContain("\nS1,");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "lagg = 3 | line 6: there is no key 'lagg'",
        "window = 0 | line 6: 'window' must be above 0",
        "pairing = 'closest' | line 6",
        "random_slope = 'ita' | line 6: 'random_slope' must name one of the covariates",
        "threshold = 'low' | 'low' is not a threshold"
      })
  void aFaultyPlanIsNotEntered(String line, String message) throws IOException {
    write("analysis.toml", PLAN + line + "\n");

    assertThat(concord.refused("plan", "--enter")).contains(message);
    assertThat(concord.ok("plan").out()).contains("has not been entered");
  }

  @Test
  void theTemplateIsAPlanOnceItNamesTheStudysDevices() throws IOException {
    concord.ok("plan", "--new");
    assertThat(concord.refused("plan", "--enter")).contains("'proto.spo2', which is not a device");
    assertThat(concord.refused("plan", "--new")).contains("already there");

    write(
        "analysis.toml",
        Files.readString(concord.folder().resolve("analysis.toml"))
            .replaceAll("(?m)^# (\\[|\\w+ = )", "$1")
            .replace("proto.", "a.")
            .replaceAll("(abl|rad8)\\.", "b."));

    assertThat(concord.ok("plan", "--enter").out()).contains("Version 1");
  }

  /** A minute of the reference, of which the test gives only the first seconds. */
  private void importWithTestFor(String subject, int seconds) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve(subject + ".csv"),
            IntStream.range(0, 60)
                .mapToObj(
                    second ->
                        "2025-03-31T09:00:%02dZ,%s,%d\n"
                            .formatted(second, second < seconds ? "95" : "", 90 + second / 10))
                .collect(joining("", "t,a,b\n", "")));
    concord.ok("import", "--subject", subject, "a=" + file, "b=" + file);
  }

  private void write(String name, String text) throws IOException {
    Path file = concord.folder().resolve(name);
    Files.createDirectories(file.getParent());
    Files.writeString(file, text);
  }

  private String report() throws IOException {
    return Files.readString(concord.folder().resolve("report.html"));
  }
}
