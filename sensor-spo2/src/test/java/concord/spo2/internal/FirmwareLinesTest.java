package concord.spo2.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import concord.api.DeviceTime;
import concord.api.Driver;
import concord.api.Event;
import concord.api.InputFile;
import concord.api.Recognition;
import concord.testkit.Transcript;
import java.io.IOException;
import java.time.Instant;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The same light, as other firmware and terminals print it. */
class FirmwareLinesTest {
  private static final Driver DRIVER = new Spo2Driver();

  /**
   * In each pattern, 1 is milliseconds, 2 microseconds, 3 seconds, 4 epoch milliseconds, 5 a time
   * of day, 6 red and 7 infrared.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "09:00:00.000 -> time_ms,red,ir | %5$s -> %1$d,%6$d,%7$d |",
        "[09:00:00.000] red,ir          | [%5$s] %6$d,%7$d       |",
        "micros,red,ir                  | %2$d,%6$d,%7$d         |",
        "Time (s),red,ir                | %3$.2f,%6$d,%7$d       |",
        "Place your finger              | red=%6$d, ir=%7$d      | rate=25",
        "Place your finger              | red:%6$d,ir:%7$d,t:%1$d | time=t",
        "Place your finger              | R[%6$d] IR[%7$d] G[0]  | rate=25 red=R",
        "Ready                          | %2$d %6$d %7$d         | time=1 red=2 ir=3",
        "Ready                          | %1$d000 %6$d %7$d      | time=1 red=2 ir=3 tick_hz=1000000",
        "timestamp,LEDC2,LEDC1,         | %4$d.000,%6$d.0,%7$d.0, | time=timestamp red=LEDC2 ir=LEDC1"
      })
  void giveThePulseThatThePlainLinesGive(String header, String pattern, String settings) {
    List<Double> plain = read("time_ms,red,ir", "%1$d,%6$d,%7$d", "", 20).values("pulse");

    assertThat(plain)
        .hasSizeGreaterThan(8)
        .allSatisfy(pulse -> assertThat(pulse).isCloseTo(72, within(1.0)));
    assertThat(read(header, pattern, Objects.toString(settings, ""), 20).values("pulse"))
        .isEqualTo(plain);
  }

  @Test
  void anEpochTimeKeepsItsPlaceInTheDay() {
    assertThat(read("t,red,ir", "%4$d,%6$d,%7$d", "time=t", 20).waveforms().get(0).start())
        .isEqualTo(new DeviceTime.Absolute(Instant.parse("2024-02-14T09:00:00Z")));
  }

  @Test
  void aCounterThatIsTakenForMicrosecondsDrawsAWarning() {
    assertThat(read("t,red,ir", "%2$d,%6$d,%7$d", "time=t", 20).events(Event.Kind.WARNING))
        .singleElement()
        .asString()
        .contains("microseconds", "40 ms apart", "tick_hz");
  }

  @Test
  void aClipThatIsTooShortSaysSoWhateverElseItHolds() {
    assertThatThrownBy(() -> read("time_ms,red,ir", "%1$d,%6$d,%7$d", "", 3))
        .hasMessageContainingAll("too short", "3.0 s");
    assertThat(
            read("time_ms,red,ir,battery", "%1$d,%6$d,%7$d,90", "", 3).events(Event.Kind.WARNING))
        .singleElement()
        .asString()
        .contains("too short");
  }

  @Test
  void recognisesItsColoursAndItsCounter() throws IOException {
    assertThat(
            DRIVER.recognise(
                InputFile.of("a", "Timestamp,RED_ADC,IR_ADC\n0,1,2\n10,1,2\n".getBytes(UTF_8)),
                Map.of()))
        .extracting(Recognition::settings)
        .containsExactly(Map.of("red", "RED_ADC", "ir", "IR_ADC", "time", "Timestamp"));
    assertThat(DRIVER.recognise(InputFile.of("b", "time,spo2\n0,97\n".getBytes(UTF_8)), Map.of()))
        .isEmpty();
  }

  private static Transcript read(String header, String pattern, String settings, int seconds) {
    StringBuilder text = new StringBuilder(header + "\r\n");
    for (long millis = 0; millis < seconds * 1000L; millis += 40) {
      double pulse = Math.sin(2 * Math.PI * 1.2 * millis / 1000);
      String clock =
          DateTimeFormatter.ofPattern("HH:mm:ss.SSS")
              .format(LocalTime.of(9, 0).plusNanos(millis * 1_000_000));
      text.append(
              String.format(
                  Locale.ROOT,
                  pattern,
                  millis,
                  millis * 1000,
                  millis / 1000.0,
                  1_707_901_200_000L + millis,
                  clock,
                  Math.round(90_000 + 500 * pulse),
                  Math.round(120_000 + 1200 * pulse)))
          .append("\r\n");
    }
    return Transcript.of(
        DRIVER,
        Stream.of(settings.split(" "))
            .filter(one -> !one.isEmpty())
            .map(one -> one.split("="))
            .collect(toMap(parts -> parts[0], parts -> parts[1])),
        text.toString());
  }
}
