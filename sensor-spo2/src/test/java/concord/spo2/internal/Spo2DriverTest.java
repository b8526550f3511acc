package concord.spo2.internal;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import concord.api.DeviceTime;
import concord.api.Driver;
import concord.api.Quality;
import concord.api.Sample;
import concord.testkit.DriverContract;
import concord.testkit.Transcript;
import java.time.Duration;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class Spo2DriverTest extends DriverContract {
  private static final Map<String, String> KIM = Map.of("method", "kim");

  @Override
  protected Driver driver() {
    return new Spo2Driver();
  }

  @Override
  protected byte[] example() {
    return sine(50, 72, 0.7, 15).getBytes(US_ASCII);
  }

  @ParameterizedTest
  @CsvSource({"25,45,0.6", "100,72,1.0", "1000,150,1.8"})
  void kimFindsTheRatioAndPulseOfAKnownSignal(int rateHz, double pulse, double ratio) {
    Transcript decoded = Transcript.of(driver(), KIM, sine(rateHz, pulse, ratio, 30));

    assertThat(decoded.values("ratio"))
        .hasSize(25)
        .allSatisfy(value -> assertThat(value).isCloseTo(ratio, withinPercentage(1)));
    assertThat(decoded.values("pulse").subList(5, 25))
        .allSatisfy(value -> assertThat(value).isCloseTo(pulse, within(0.5)));
    assertThat(decoded.samples()).allMatch(sample -> sample.quality() == Quality.GOOD);
  }

  @Test
  void aRatioOfOneGivesThePapersSaturationAtTheMiddleOfItsWindow() {
    Sample first = Transcript.of(driver(), KIM, sine(100, 72, 1, 10)).samples("spo2").get(0);

    assertThat(first.value()).isCloseTo(91.19, within(0.01));
    assertThat(first.flags()).containsExactly("uncalibrated");
    assertThat(first.time()).isEqualTo(new DeviceTime.Counter(Duration.ofMillis(2500)));
    assertThat(first.period()).isEqualTo(Duration.ofSeconds(5));
  }

  @Test
  void reportsNoMoreThanAHundredPerCent() {
    assertThat(Transcript.of(driver(), KIM, sine(100, 72, 0.45, 10)).samples("spo2"))
        .isNotEmpty()
        .allMatch(sample -> sample.value() == 100 && sample.flags().contains("clamped"));
  }

  @Test
  void noWindowSpansAGap() {
    String holed =
        sine(100, 72, 0.7, 20)
            .lines()
            .filter(line -> !line.matches("(9|10)\\d{3},.*"))
            .collect(joining("\n"));

    assertThat(Transcript.of(driver(), KIM, holed).samples("pulse"))
        .extracting(sample -> ((DeviceTime.Counter) sample.time()).count().toMillis())
        .containsExactly(2500L, 3500L, 4500L, 5500L, 13_500L, 14_500L, 15_500L, 16_500L);
  }

  @Test
  void asksForARateWhereThereIsNoTime() {
    assertThatThrownBy(() -> Transcript.of(driver(), KIM, "red,ir\n1,2\n"))
        .hasMessageContainingAll("time_ms", "'rate'");
  }

  private static String sine(int rateHz, double pulse, double ratio, int seconds) {
    return IntStream.range(0, rateHz * seconds)
        .mapToObj(
            at -> {
              double wave = 0.005 * Math.sin(2 * Math.PI * pulse / 60 * at / rateHz);
              return at * 1000 / rateHz
                  + ","
                  + Math.round(9e5 * (1 - ratio * wave))
                  + ","
                  + Math.round(2e6 * (1 - wave));
            })
        .collect(joining("\n", "time_ms,red,ir\n", "\n"));
  }
}
