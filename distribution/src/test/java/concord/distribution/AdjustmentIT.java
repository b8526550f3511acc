package concord.distribution;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A sensor whose gain grows from 1.02 to 1.12 in an hour, on skin that is 4 mmHg above the blood's
 * 40.
 */
class AdjustmentIT {
  private static final Instant START = Instant.parse("2025-03-31T09:00:00Z");

  @TempDir Path folder;
  private Cli concord;
  private String recording;

  @BeforeEach
  void importAnHour() throws IOException {
    concord =
        new Cli(folder.resolve("study"))
            .withStudy(
                """
        timezone = "UTC"
        [devices.skin]
        driver = "table"
        role = "sensor"
        time = "time"
        columns = { ptcco2 = "v" }
        [devices.lab]
        driver = "table"
        time = "time"
        columns = { pco2 = "v" }
        """,
                "S1");
    Path gases =
        Files.writeString(
            folder.resolve("gases.csv"),
            IntStream.of(600, 1500, 2400, 3300)
                .mapToObj(second -> START.plusSeconds(second) + ",40\n")
                .collect(joining("", "time,v (mmHg)\n", "")));
    recording =
        id(concord.ok("import", "--subject", "S1", "skin=" + sensor(0, 3600, 44), "lab=" + gases));
  }

  @Test
  void twoReadingsTakeOutTheDrift() throws IOException {
    assertThat(adjust("--level", 50, "--before", 51, "--after", 56).out())
        .contains("run 2", "corrected for drift");

    assertThat(compare().at("/accuracy/arms").doubleValue()).isCloseTo(4, within(0.01));
    assertThat(compare().at("/bland_altman/sd").doubleValue()).isLessThan(0.01);
    assertThat(report())
        .contains(
            "corrected for drift between checks that read 51 and 56",
            "along a straight line between two checks");
  }

  @Test
  @Tag("slow")
  void checksMayBeRecordingsOfTheirOwn() throws IOException {
    String before = id(concord.ok("import", "--bench", "skin=" + sensor(-900, -600, 38)));
    String after = id(concord.ok("import", "--bench", "skin=" + sensor(4200, 4500, 38)));

    adjust("--level", 38, "--before", "recording:" + before, "--after", "recording:" + after);

    assertThat(compare().at("/accuracy/arms").doubleValue()).isCloseTo(4, within(0.01));
    assertThat(
            concord.refused(
                "adjust",
                "--channel",
                "skin.ptcco2",
                "--recording",
                recording,
                "--level",
                5,
                "--before",
                38,
                "--after",
                41))
        .contains("too far off");
    assertThat(
            concord.refused(
                "adjust",
                "--channel",
                "skin.ptcco2",
                "--recording",
                recording,
                "--level",
                38,
                "--before",
                "recording:" + after,
                "--after",
                "recording:" + before))
        .contains("before the middle");
  }

  @Test
  @Tag("slow")
  void theGasThatWasUsedGivesNoPairAndTheOrderOfTwoAdjustmentsDoesNotMatter() throws IOException {
    adjust("--reference", "lab.pco2", "--gas", 2);
    adjust("--level", 50, "--before", 51, "--after", 56);

    JsonNode result = compare();

    assertThat(result.get("n").intValue()).isEqualTo(3);
    assertThat(result.at("/accuracy/arms").doubleValue()).isLessThan(0.01);
    assertThat(concord.sql("SELECT EXTRACT(MINUTE FROM time) FROM pairs ORDER BY time"))
        .containsExactly("10", "40", "55");
    assertThat(result.at("/excluded/used_for_adjustment").intValue()).isEqualTo(1);
    assertThat(report())
        .contains("to a blood gas of 40", "the test was adjusted to this blood gas");
    assertThat(concord.ok("reprocess").out()).contains("Nothing to do");

    concord.ok("reprocess", "--device", "skin", "--from-run", 1);

    assertThat(compare().get("n").intValue()).isEqualTo(4);
    concord.ok("verify");
  }

  @Test
  @Tag("slow")
  void aCheckThatIsStillMovingIsRefused() throws IOException {
    Path rising =
        Files.writeString(
            folder.resolve("rising.csv"),
            IntStream.range(0, 100)
                .mapToObj(
                    second -> START.plusSeconds(second - 900) + "," + (30 + 0.08 * second) + "\n")
                .collect(joining("", "time,v (mmHg)\n", "")));
    String check = id(concord.ok("import", "--bench", "skin=" + rising));

    assertThat(
            concord.refused(
                "adjust",
                "--channel",
                "skin.ptcco2",
                "--recording",
                recording,
                "--level",
                38,
                "--before",
                "recording:" + check,
                "--after",
                41))
        .contains("had not settled");
  }

  private Cli.Result adjust(Object... options) {
    return concord.ok(
        Stream.concat(
                Stream.of("adjust", "--channel", "skin.ptcco2", "--recording", recording),
                Stream.of(options))
            .toArray());
  }

  private JsonNode compare() throws IOException {
    return concord
        .ok(
            "compare",
            "--test",
            "skin.ptcco2",
            "--reference",
            "lab.pco2",
            "--json",
            "--report",
            folder.resolve("report.html"))
        .json();
  }

  private String report() throws IOException {
    return Files.readString(folder.resolve("report.html"));
  }

  private Path sensor(int from, int to, double truth) throws IOException {
    return Files.writeString(
        folder.resolve(from + ".csv"),
        IntStream.iterate(from, second -> second <= to, second -> second + 2)
            .mapToObj(
                second ->
                    START.plusSeconds(second) + "," + truth * (1.02 + 0.1 * second / 3600) + "\n")
            .collect(joining("", "time,v (mmHg)\n", "")));
  }

  private static String id(Cli.Result imported) {
    return imported.out().replaceFirst("(?s).* as (\\S+)\\..*", "$1");
  }
}
