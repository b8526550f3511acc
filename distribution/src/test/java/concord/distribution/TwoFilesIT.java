package concord.distribution;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import concord.testing.internal.RealData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * From two files to a report, with no study. The test reads 1 % high, and its noise has an SD of
 * 0.5.
 */
class TwoFilesIT {
  private static final LocalDateTime START = LocalDateTime.of(2024, 3, 1, 9, 0);
  private static final int SECONDS = 1200;

  @TempDir Path folder;

  @Test
  void twoDateStylesTwoRatesAndAClock200SecondsOffNeedNoSetting() throws IOException {
    Path report = folder.resolve("report.html");
    Cli.Result result =
        new Cli(folder)
            .ok(
                "compare",
                sensor("MM/dd/uuuu hh:mm:ss a", 200),
                monitor(),
                "--lag",
                "auto",
                "--json",
                "--report",
                report);

    assertTrueFigures(result.json(), 200);
    assertThat(result.err())
        .contains("with the month first", "one fits the other file", "also share pulse");
    assertThat(report)
        .content()
        .contains("How the files were read", "sensor.csv against monitor.csv");
  }

  @Test
  @Tag("slow")
  void clocksThatAreApartDrawAWarningWhereTheyAreNotRemoved() throws IOException {
    Cli concord = new Cli(folder);

    assertThat(concord.ok("compare", sensor("uuuu-MM-dd HH:mm:ss", 200), monitor()).err())
        .contains("(0:03:20) apart", "not removed");
    assertThat(concord.refused("compare", sensor("uuuu-MM-dd HH:mm:ss", -3600), monitor()))
        .contains("(1:00:00) apart", "--lag auto");
    assertTrueFigures(
        concord
            .ok("compare", sensor("HH:mm:ss", -3600), monitor(), "--lag", "auto", "--json")
            .json(),
        -3600);
  }

  @Test
  @Tag("slow")
  void theStudyThatIsKeptGivesTheSameAndOneThatIsRefusedLeavesNothing() throws IOException {
    Path kept = folder.resolve("studies/kept");
    Cli study = new Cli(kept);

    study.refused("compare", sensor("uuuu-MM-dd HH:mm:ss", 86_400 * 9), monitor(), "--keep", kept);
    assertThat(kept.getParent()).isEmptyDirectory();

    JsonNode files =
        study
            .ok(
                "compare",
                sensor("uuuu-MM-dd HH:mm:ss", 0),
                monitor(),
                "--keep",
                kept,
                "--channel",
                "pulse",
                "--json")
            .json();
    assertThat(
            study
                .ok("compare", "--test", "test.pulse", "--reference", "reference.pulse", "--json")
                .json()
                .get("bland_altman"))
        .isEqualTo(files.get("bland_altman"));
    assertThat(files.at("/bland_altman/bias").asDouble()).isCloseTo(2.5, within(0.01));
    study.ok("verify");
  }

  @Test
  @Tag("slow")
  void aDriftIsFoundAndRemoved() throws IOException {
    Cli concord = new Cli(folder);
    Path test = RealData.file("verdicts/7_drift_test.csv");
    Path reference = RealData.file("verdicts/7_drift_reference.csv");
    JsonNode removed = concord.ok("compare", test, reference, "--remove-drift", "--json").json();

    assertThat(concord.ok("compare", test, reference, "--lag", "auto").err())
        .contains("seems to drift", "--remove-drift");
    assertThat(removed.at("/lags/0/drift_ppm").asDouble()).isCloseTo(5000, within(250.0));
    assertThat(removed.at("/bland_altman/sd").asDouble()).isCloseTo(0.424, within(0.01));
  }

  @Test
  @Tag("slow")
  void severalColumnsOfOneQuantityMustBeChosenAmong() throws IOException {
    Cli concord = new Cli(folder);
    Path file = RealData.file("hypoxia/100001.csv");

    assertThat(concord.refused("compare", file, file))
        .contains("several channels of spo2", "'SpO2 2'");
    assertThat(
            concord
                .ok(
                    "compare",
                    file,
                    file,
                    "--test",
                    "SpO2 2",
                    "--reference",
                    "SpO2 5",
                    "--lag",
                    "auto",
                    "--json")
                .json()
                .get("lag_s")
                .asDouble())
        .isCloseTo(-26, within(0.5));
  }

  private static void assertTrueFigures(JsonNode result, double lag) {
    assertThat(result.get("n").asInt()).isEqualTo(SECONDS / 2);
    assertThat(result.get("lag_s").asDouble()).isCloseTo(lag, within(0.5));
    assertThat(result.at("/bland_altman/bias").asDouble()).isCloseTo(1, within(0.06));
    assertThat(result.at("/bland_altman/sd").asDouble()).isCloseTo(0.5, within(0.05));
  }

  private Path sensor(String pattern, int secondsAhead) throws IOException {
    Random noise = new Random(1);
    DateTimeFormatter clock = DateTimeFormatter.ofPattern(pattern, Locale.ENGLISH);
    return Files.writeString(
        folder.resolve("sensor.csv"),
        IntStream.iterate(0, second -> second < SECONDS, second -> second + 2)
            .mapToObj(
                second ->
                    String.format(
                        Locale.ROOT,
                        "%s,%.1f,%d",
                        clock.format(START.plusSeconds(second + secondsAhead)),
                        truth(second) + 1 + 0.5 * noise.nextGaussian(),
                        72 + second / 2 % 2))
            .collect(joining("\n", "Time,SpO2(%),Pulse Rate\n", "\n")));
  }

  private Path monitor() throws IOException {
    DateTimeFormatter clock = DateTimeFormatter.ofPattern("dd.MM.uuuu;HH:mm:ss");
    return Files.writeString(
        folder.resolve("monitor.csv"),
        IntStream.range(0, SECONDS)
            .mapToObj(
                second ->
                    String.format(
                        Locale.GERMANY,
                        "%s;%.1f;70",
                        clock.format(START.plusSeconds(second)),
                        truth(second)))
            .collect(joining("\r\n", "Datum;Zeit;SaO2;PR\r\n", "\r\n")));
  }

  private static double truth(int second) {
    return 87 + 6 * Math.cos(second / 170.0) + 3 * Math.sin(second * second / 25_000.0);
  }
}
