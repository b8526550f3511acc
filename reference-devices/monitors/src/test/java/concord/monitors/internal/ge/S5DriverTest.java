package concord.monitors.internal.ge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import concord.api.Connection;
import concord.api.DeviceTime;
import concord.api.Driver;
import concord.api.Quality;
import concord.api.Sample;
import concord.api.Waveform;
import concord.testing.internal.RealData;
import concord.testkit.Damage;
import concord.testkit.TalkingDriverContract;
import concord.testkit.Transcript;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class S5DriverTest extends TalkingDriverContract {
  @Override
  protected Driver driver() {
    return new S5Driver();
  }

  @Override
  protected byte[] example() throws IOException {
    return RealData.bytes("monitors/ge_s5_dri.bin");
  }

  @ParameterizedTest
  @CsvSource({
    "0,22:58:05,96.65,83,3.77,4.87,15",
    "1,22:58:38,95.72,82,4.45,3.82,16",
    "10,22:58:47,96.21,76,5.84,3.95,16"
  })
  void readsTheValuesOfACapture(
      int record,
      LocalTime time,
      double spo2,
      double pulse,
      double modulation,
      double endTidalPercent,
      double breaths)
      throws IOException {
    Transcript decoded = Transcript.of(driver(), Map.of(), example());

    assertThat(decoded.samples("spo2")).hasSize(11);
    assertThat(decoded.samples("spo2").get(record).time())
        .isEqualTo(new DeviceTime.Local(LocalDate.of(2010, 2, 3).atTime(time)));
    assertThat(
            Stream.of(
                    "spo2",
                    "pulse",
                    "pi",
                    "etco2_percent",
                    "inspired_co2_percent",
                    "airway_breaths",
                    "ambient_pressure")
                .map(channel -> decoded.values(channel).get(record)))
        .containsExactly(spo2, pulse, modulation, endTidalPercent, 0.26, breaths, 759.8);
    assertThat(decoded.values("etco2").get(record))
        .isCloseTo(endTidalPercent * 7.598, within(1e-4));
    assertThat(decoded.samples()).allMatch(sample -> sample.quality() == Quality.GOOD);
  }

  @Test
  void laysThePlethOfACaptureEndToEnd() throws IOException {
    List<Waveform> blocks = Transcript.of(driver(), Map.of(), example()).waveforms();

    double[] all =
        blocks.stream()
            .flatMapToDouble(block -> IntStream.range(0, block.size()).mapToDouble(block::value))
            .toArray();
    assertThat(all).hasSize(1000).startsWith(-154, -157, -161, -164);
    assertThat(DoubleStream.of(all).sum()).isEqualTo(24_825);
    assertThat(blocks.get(9).start()).isEqualTo(blocks.get(0).start().plus(Duration.ofSeconds(9)));
  }

  /** The frames follow the specification's layout, and were built apart from this code. */
  @Test
  void asksForValuesAndWavesAsTheSpecificationSays() {
    Transcript sent = new Transcript();

    sent.attach(driver(), Map.of()).connected(Connection.JOINED);

    assertThat(HexFormat.of().formatHex(sent.replies()))
        .isEqualTo(
            "7e31"
                + "00".repeat(20)
                + "ff"
                + "00".repeat(18)
                + "0105"
                + "00".repeat(7)
                + "367e"
                + "7e48"
                + "00".repeat(13)
                + "01"
                + "00".repeat(6)
                + "ff"
                + "00".repeat(22)
                + "0809ff"
                + "00".repeat(25)
                + "587e");
  }

  @ParameterizedTest
  @CsvSource({
    "3,0,MISSING",
    "1,500,INVALID",
    "11,500,INVALID",
    "35,500,INVALID",
    "67,500,QUESTIONABLE",
    "7,500,QUESTIONABLE",
    "263,500,GOOD",
    "3,-32762,MISSING"
  })
  void theStatusOfTheCo2ModuleDecidesItsQuality(int status, short endTidal, Quality quality) {
    ByteBuffer data =
        S5Record.buffer(278)
            .putInt(136, status)
            .putShort(142, endTidal)
            .putShort(148, (short) 7600);
    byte[] frame = new S5Record(S5Record.VALUES, 0, List.of(new S5Record.Entry(1, data))).frame();

    Transcript decoded = Transcript.of(driver(), Map.of(), frame);

    assertThat(decoded.samples("etco2"))
        .singleElement()
        .extracting(Sample::quality)
        .isEqualTo(quality);
    assertThat(decoded.samples("spo2")).as("from a module that is absent").isEmpty();
  }

  @Test
  void damageGivesNoGoodValueThatWasNotSent() throws IOException {
    assertThat(Damage.inventedSamples(driver(), Map.of(), example(), 1500)).isEmpty();
  }
}
