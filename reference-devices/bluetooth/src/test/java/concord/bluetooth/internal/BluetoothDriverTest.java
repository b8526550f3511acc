package concord.bluetooth.internal;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import concord.api.Decoder;
import concord.api.DeviceTime;
import concord.api.Driver;
import concord.api.Quality;
import concord.api.Rejection;
import concord.api.Sample;
import concord.testing.internal.RealData;
import concord.testkit.DriverContract;
import concord.testkit.Transcript;
import java.io.IOException;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BluetoothDriverTest extends DriverContract {
  @Override
  protected Driver driver() {
    return new BluetoothDriver();
  }

  @Override
  protected byte[] example() throws IOException {
    return RealData.bytes("monitors/ble_notifications.txt");
  }

  @Test
  void readsCapturedNotifications() throws IOException {
    Transcript decoded = Transcript.of(driver(), Map.of(), example());

    assertThat(decoded.values("spo2")).containsExactly(98.0, 97.0);
    assertThat(decoded.values("pulse")).containsExactly(78.0, 96.0, 72.0, 73.0, 59.0);
    assertThat(decoded.values("ibi").stream().map(millis -> Math.round(millis * 1.024)))
        .containsExactly(812L, 862L, 918L, 1107L);
    assertThat(decoded.samples("spo2"))
        .extracting(Sample::quality)
        .containsExactly(Quality.GOOD, Quality.QUESTIONABLE);
    Sample spot = decoded.samples("spo2").get(1);
    assertThat(spot.flags()).containsExactly("clock_not_set", "low_perfusion", "spot");
    assertThat(spot.time())
        .isEqualTo(new DeviceTime.Local(LocalDateTime.parse("2017-01-01T01:34:19")));
  }

  /**
   * The first three are the test vectors of Stanford's SpeziBluetooth, and those of the heart rate
   * are Polar's.
   */
  @ParameterizedTest
  @CsvSource({
    "2a5f 1c5f005a00200000000057f0, 95.0 90.0 8.7, GOOD",
    "00002A5F-0000-1000-8000-00805f9b34fb 1fdef3caf3caf35af5d4f3b2f220010000007ae3, 99.0 97.0 97.0 137.0 98.0 69.0 8.9, GOOD",
    "2a5e 0facf3bef5e8070b1d170839204022000066e3, 94.0 147.0 8.7, INVALID",
    "2a5f 00ff07ff07, NaN NaN, MISSING",
    "2a5f 045f005a000004, 95.0 90.0, INVALID",
    "2a37 018080, 32896.0, INVALID",
    "2a37 0448, 72.0, INVALID",
    "2a37 0648, 72.0, GOOD"
  })
  void readsEachOptionalField(String line, String values, Quality quality) {
    List<Sample> samples = Transcript.of(driver(), Map.of(), line).samples();

    assertThat(samples.stream().map(sample -> String.valueOf(sample.value())))
        .containsExactly(values.split(" "));
    assertThat(samples).allMatch(sample -> sample.quality() == quality);
  }

  @ParameterizedTest
  @ValueSource(strings = {"2a5f 0c62004e0020000000", "2a37 10482c", "2a37 104", "2a19 64"})
  void aPayloadThatIsCutOrForeignGivesNoValue(String line) {
    Transcript decoded = Transcript.of(driver(), Map.of(), line);

    assertThat(decoded.all()).singleElement().isInstanceOf(Rejection.class);
  }

  /** Beats of 1000 ms and then of 875 ms differ only across the break, so the RMSSD is 0. */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void noDifferenceIsTakenAcrossLostBeats(boolean portNotices) {
    Transcript decoded = new Transcript();
    Decoder decoder = decoded.attach(driver(), Map.of());
    for (int beat = 1; beat <= 30; beat++) {
      notify(decoder, 1000 * beat, "0004");
    }
    if (portNotices) {
      decoder.interrupted();
    }
    for (int beat = 1; beat <= 33; beat++) {
      notify(decoder, (portNotices ? 30_100 : 32_000) + 875 * beat, "8003");
    }

    assertThat(decoded.values("rmssd")).isNotEmpty().containsOnly(0.0);
    assertThat(decoded.values("sdnn")).last().matches(sdnn -> sdnn > 55);
  }

  @Test
  void beatsThatAlternateGiveTheirDifferenceAsRmssd() {
    Transcript decoded = Transcript.of(driver(), Map.of(), "2a37 103c00048003\n".repeat(40));

    assertThat(decoded.values("rmssd")).isNotEmpty().containsOnly(125.0);
  }

  private static void notify(Decoder decoder, int millis, String interval) {
    decoder.tick(Duration.ofMillis(millis));
    decoder.accept(("2a37 103c" + interval + "\n").getBytes(US_ASCII));
  }
}
