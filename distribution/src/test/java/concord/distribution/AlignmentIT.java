package concord.distribution;

import static java.time.format.DateTimeFormatter.ISO_LOCAL_DATE_TIME;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Ten minutes in which the reference reads a tenth of the seconds, so that a pair's difference
 * shows its error in time.
 */
class AlignmentIT {
  private static final String TOML =
      """
      timezone = "UTC"
      [devices.a]
      driver = "table"
      time = "t"
      columns = { ptcco2 = "v", ratio = "r" }
      [devices.b]
      driver = "table"
      time = "t"
      columns = { ptcco2 = "v" }
      """;

  @TempDir Path folder;
  private Cli concord;

  @BeforeEach
  void importAClockThatIsBehindAndSlow() throws IOException {
    concord = new Cli(folder.resolve("study")).withStudy(TOML, "S1");
    concord.ok(
        "import",
        "--subject",
        "S1",
        "--start",
        "2025-01-15T09:00",
        "a=" + file("a.csv", seconds -> 0.99 * seconds - 20),
        "b=" + file("b.csv", seconds -> seconds));
  }

  @Test
  void syncMarksGiveTheOffsetAndTheDrift() throws IOException {
    concord.ok("mark", "tapped both", "--at", "100s");
    concord.ok("align", "--device", "a", "--sync", "79s=mark:1", "--sync", "09:07:55=500s");

    assertThat(compare().at("/accuracy/arms").doubleValue()).isZero();
    assertThat(
            concord.sql(
                "SELECT device, source, ROUND(drift_ppm) FROM clock_models JOIN runs ON id = run ORDER BY device"))
        .containsExactly("a,stated,10101", "b,file,0");

    concord.ok("align", "--device", "a", "--offset", "23");
    assertThat(compare().at("/bland_altman/bias").doubleValue()).isCloseTo(0, within(0.01));
  }

  @Test
  void syncPointsThatDisagreeAreNamed() {
    assertThat(concord.refused(alignThrough("200s=805s"))).contains("misses one by 400 s");
    assertThat(concord.ok(alignThrough("200s=220s")).err()).contains("misses a sync point by 10 s");
  }

  private static Object[] alignThrough(String middle) {
    return new Object[] {
      "align", "--device", "a", "--sync", "0s=5s", "--sync", middle, "--sync", "400s=405s"
    };
  }

  @Test
  void everyCandidateIsAPairOrHasAReasonAndAnExclusionCanBeUndone() throws IOException {
    concord.ok("align", "--device", "a", "--sync", "79s=100s", "--sync", "475s=500s");
    concord.ok("mark", "hold", "--phase", "--at", "100s");
    concord.ok("mark", "recover", "--phase", "--at", "400s");
    assertThat(
            concord
                .ok(
                    "exclude",
                    "--device",
                    "b.ptcco2",
                    "--from",
                    "200s",
                    "--to",
                    "209s",
                    "--reason",
                    "<i>probe</i> moved")
                .out())
        .contains("10 values");

    JsonNode result =
        compare("--phase", "hold", "--range", "0:34.95", "--report", folder.resolve("report.html"));

    assertThat(result.get("n").intValue()).isEqualTo(240);
    assertThat(result.get("excluded").toString())
        .isEqualTo("{\"excluded_by_user\":10,\"outside_phase\":300,\"outside_range\":50}");
    try (Browser report = new Browser(folder.resolve("report.html"))) {
      assertThat(report.texts(".exclusions td")).contains("<i>probe</i> moved");
      assertThat(report.texts(".trends text")).contains("hold", "recover");
    }
    concord.ok("exclude", "--undo", "1", "--reason", "it had not");
    assertThat(concord.ok("sql", "SELECT * FROM pairs").err()).contains("'concord compare'");
    assertThat(compare().get("n").intValue()).isEqualTo(600);
    assertThat(concord.refused("exclude", "--from", "2h", "--reason", "late"))
        .contains("No value lies in that span");
  }

  @Test
  void anImportThatIsExcludedWholeCanBeDoneAgain() throws IOException {
    String first = concord.sql("SELECT DISTINCT recording FROM samples").get(0);
    concord.ok("exclude", "--reason", "wrong day");
    assertThat(concord.refused("exclude", "--reason", "wrong day")).contains("already in force");
    concord.ok(
        "import",
        "--subject",
        "S1",
        "--start",
        "2025-01-16T09:00",
        "a=" + folder.resolve("b.csv"),
        "b=" + folder.resolve("b.csv"));

    assertThat(concord.refused("exclude", "--recording", first, "--undo", 1, "--reason", "slip"))
        .contains("would count twice");
    assertThat(compare().get("n").intValue()).isEqualTo(600);
  }

  @ParameterizedTest
  @CsvSource({
    // Left on winter time, and five seconds slow.
    "-05:00, 2025-07-15T09:30, 09:31:00=10:31:05, 5",
    "America/New_York, 2025-07-15T12:30:05, 12:31:05=10:31:05, -7200",
    "America/New_York, 2025-07-15T08:30:05, 08:31:05=10:31:05, 7200",
    "America/New_York, 2025-07-17T10:30:05, 10:31:05=2025-07-15T10:31:05, -172800"
  })
  void aClockThatIsHoursOffIsSetAndThenReadInTrueTime(
      String zone, LocalDateTime firstRow, String sync, int seconds) throws IOException {
    Cli study =
        new Cli(folder.resolve("far"))
            .withStudy(
                "timezone = 'America/New_York'\n[devices.a]\ndriver = 'table'\ntime = 't'\ncolumns = { spo2 = 'v' }\ntimezone = '%s'\n"
                    .formatted(zone),
                "S1");
    Path file =
        Files.writeString(
            folder.resolve("far.csv"),
            IntStream.range(0, 240)
                .mapToObj(at -> ISO_LOCAL_DATE_TIME.format(firstRow.plusSeconds(at)) + ",97")
                .collect(joining("\n", "t,v\n", "\n")));
    study.ok("import", "--subject", "S1", "a=" + file);

    assertThat(study.ok("align", "--device", "a", "--sync", sync).out())
        .contains("moved by " + seconds + " s");
    assertThat(study.ok("exclude", "--to", "10:30:15", "--reason", "settling").out())
        .contains("Excluded 11 values");
    assertThat(study.ok("mark", "cuff", "--at", "10:31:00").out()).contains("2025-07-15 10:31:00");
    assertThat(study.refused("mark", "cuff", "--at", "2025-07-14T10:31:00"))
        .contains("not within an hour");
  }

  @Test
  void aMeanOfARawChannelKeepsItsDigitsAndAnExportReplacesNoFileOfTheUsers() throws IOException {
    Path out = folder.resolve("out");
    concord.ok("export", "csv", "--out", out);
    concord.ok("export", "csv", "--out", out, "--channel", "a.ratio", "--every", "1s");
    assertThat(out.resolve("samples.csv")).content().contains(",0.7633588,");

    Files.writeString(out.resolve("subjects.csv"), "mine");
    assertThat(concord.refused("export", "csv", "--out", out))
        .contains("subjects.csv", "not replaced");
    assertThat(out.resolve("subjects.csv")).hasContent("mine");
  }

  @Test
  void anUncalibratedChannelGetsCorrelationAndTrendButNoLimits() throws IOException {
    JsonNode result =
        concord
            .ok(
                "compare",
                "--test",
                "1/a.ratio",
                "--reference",
                "b.ptcco2",
                "--json",
                "--report",
                folder.resolve("report.html"))
            .json();

    assertThat(result.at("/pearson/r").doubleValue()).isCloseTo(1, within(1e-4));
    assertThat(result.at("/trend_concordance/rate").doubleValue()).isEqualTo(1);
    assertThat(result.get("bland_altman").isNull()).isTrue();
    assertThat(result.get("warnings").toString()).contains("have different units");
  }

  private JsonNode compare(Object... more) throws IOException {
    return concord
        .ok(
            Stream.concat(
                    Stream.of("compare", "--test", "a.ptcco2", "--reference", "b.ptcco2", "--json"),
                    Stream.of(more))
                .toArray())
        .json();
  }

  private Path file(String name, DoubleUnaryOperator clock) throws IOException {
    return Files.writeString(
        folder.resolve(name),
        IntStream.range(0, 600)
            .mapToObj(
                second ->
                    clock.applyAsDouble(second)
                        + ","
                        + second / 10.0
                        + ","
                        + 100.0 / (100 + second))
            .collect(joining("\n", "t,v,r\n", "\n")));
  }

  @Test
  void aTestThatIsImportedAgainTakesTheReferenceOfTheOneThatWasExcluded(@TempDir Path own)
      throws IOException {
    Cli study = new Cli(own.resolve("study")).withStudy(Cli.TWO_TABLES, "S1");
    study.importMinute("S1", 1);
    study.ok("exclude", "--device", "a", "--reason", "the wrong file");
    // Three above the reference, which rises from 90 by one in ten seconds.
    String rows =
        IntStream.range(0, 60)
            .mapToObj(second -> "2025-03-31T09:00:%02dZ,%d\n".formatted(second, 93 + second / 10))
            .collect(joining());
    study.ok(
        "import",
        "--subject",
        "S1",
        "a=" + Files.writeString(own.resolve("right.csv"), "t,a\n" + rows));

    JsonNode result =
        study.ok("compare", "--test", "a.spo2", "--reference", "b.spo2", "--json").json();

    assertThat(result.get("n").asInt()).isEqualTo(60);
    assertThat(result.at("/bland_altman/bias").asDouble()).isEqualTo(3);
  }
}
