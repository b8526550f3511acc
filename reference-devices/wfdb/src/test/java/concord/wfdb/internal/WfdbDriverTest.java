package concord.wfdb.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import concord.api.DeviceTime;
import concord.api.Driver;
import concord.api.FileSet;
import concord.api.Quality;
import concord.api.Sample;
import concord.testing.internal.RealData;
import concord.testkit.FileDriverContract;
import concord.testkit.Transcript;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WfdbDriverTest extends FileDriverContract {
  @Override
  protected Driver driver() {
    return new WfdbDriver();
  }

  /** Forty frames of 97.0 % and 61 /min, which add up to the checksums. */
  @Override
  protected byte[] example() {
    return files(
        "r.hea",
        "r 2 1 40 9:00:00 14/02/2024\nr.dat 16 10/% 16 0 970 -26736 0 SpO2\nr.dat 16 1(-1)/bpm 16 0 60 2400 0 PULSE\n# NAME\n",
        "r.dat",
        hex("ca033c00".repeat(40)));
  }

  @Test
  void aRealRecordOfTrendsGivesWhatAnotherParserFound() throws IOException {
    List<Sample> saturations = real("s25047-2704-05-04-10-44n.hea", "3234460n.dat").samples("spo2");

    assertThat(saturations)
        .hasSize(72)
        .extracting(Sample::value)
        .startsWith(Double.NaN, Double.NaN, 95.7);
    assertThat(
            saturations.stream()
                .filter(sample -> sample.quality() == Quality.GOOD)
                .mapToDouble(Sample::value)
                .summaryStatistics())
        .satisfies(
            good -> assertThat(good.getCount()).isEqualTo(61),
            good -> assertThat(good.getAverage()).isCloseTo(90.2197, within(1e-4)));
    assertThat(saturations.get(1).time())
        .isEqualTo(new DeviceTime.Local(LocalDateTime.parse("2704-05-04T10:45:18.529")));
  }

  @Test
  void aRealRecordOfWaveformsGivesWhatAnotherParserFound() throws IOException {
    double[] pleth =
        real("a103l.hea", "a103l.mat").waveforms().stream()
            .filter(block -> block.channel().name().equals("pleth") && block.rateHz() == 250)
            .flatMapToDouble(block -> IntStream.range(0, block.size()).mapToDouble(block::value))
            .toArray();

    assertThat(pleth).hasSize(82_500).startsWith(new double[] {0.48220, 0.54437}, within(1e-5));
    assertThat(Arrays.stream(pleth).average().orElseThrow()).isCloseTo(0.491697, within(1e-6));
  }

  /** Each holds 5, -3 and the mark for no value, as the format's manual lays them out. */
  @ParameterizedTest
  @CsvSource({
    "16, 0500fdff0080",
    "61, 0005fffd8000",
    "160, 0580fd7f0000",
    "80, 857d00",
    "24, 050000fdffff000080",
    "32, 05000000fdffffff00000080",
    "212, 05f0fd0008",
    "16+2, ffff0500fdff0080"
  })
  void readsEachFormat(String format, String bytes) {
    assertThat(
            read(
                    "r.hea",
                    "r 1 1 3\nr.dat " + format + " 1/mL/min 12 0 0 0 0 Flow",
                    "r.dat",
                    hex(bytes))
                .values("flow"))
        .containsExactly(5.0, -3.0, Double.NaN);
  }

  @Test
  void format8HoldsDifferences() {
    assertThat(
            read("r.hea", "r 1 1 3\nr.dat 8 1/% 8 0 90 0 0 SpO2", "r.dat", hex("0005fe"))
                .values("spo2"))
        .containsExactly(90.0, 95.0, 93.0);
  }

  @Test
  void eachSegmentHasItsOwnGainAndItsPlaceAfterAGap() {
    Transcript read =
        read(
            "m.hea",
            "m/4 1 1 14 9:00:00 14/02/2024\nlayout 0\na 2\n~ 10\nb 2\n",
            "a.hea",
            "a 1 1 2\na.dat 16 1/% 16 0 0 0 0 SpO2",
            "a.dat",
            hex("61006000"),
            "b.hea",
            "b 1 1 2\nb.dat 16 2/% 16 0 0 0 0 SpO2",
            "b.dat",
            hex("be00bd00"));

    assertThat(read.values("spo2")).containsExactly(97.0, 96.0, 95.0, 94.5);
    assertThat(read.samples().get(2).time())
        .isEqualTo(new DeviceTime.Local(LocalDateTime.of(2024, 2, 14, 9, 0, 12)));
  }

  @Test
  void aMalformedDateLeavesTheTimeOfDay() {
    assertThat(
            read(
                    "r.hea",
                    "r 1 1 1 9:00:00 0/0/0\nr.dat 16 1/% 16 0 0 0 0 SpO2",
                    "r.dat",
                    hex("6100"))
                .samples())
        .extracting(Sample::time)
        .containsExactly(new DeviceTime.TimeOfDay(LocalTime.of(9, 0)));
  }

  @Test
  void aChangedSampleIsRefusedAndACommentIsNotRead() {
    byte[] damaged = example();
    damaged[damaged.length - 4]++;

    assertThatThrownBy(() -> Transcript.of(driver(), Map.of(), damaged))
        .hasMessageContainingAll("'SpO2'", "checksum");
    assertThat(Transcript.of(driver(), Map.of(), example()).values("pulse")).containsOnly(61.0);
    assertThat(Transcript.of(driver(), Map.of(), example()).all().toString())
        .doesNotContain("NAME");
  }

  private Transcript real(String header, String signals) throws IOException {
    return read(
        header,
        new String(RealData.bytes("formats/" + header), ISO_8859_1),
        signals,
        new String(RealData.bytes("formats/" + signals), ISO_8859_1));
  }

  private Transcript read(String... namesAndContents) {
    return Transcript.of(driver(), Map.of(), files(namesAndContents));
  }

  private static byte[] files(String... namesAndContents) {
    ByteArrayOutputStream set = new ByteArrayOutputStream();
    for (int at = 0; at < namesAndContents.length; at += 2) {
      set.writeBytes(FileSet.heading(namesAndContents[at], namesAndContents[at + 1].length()));
      set.writeBytes(namesAndContents[at + 1].getBytes(ISO_8859_1));
    }
    return set.toByteArray();
  }

  private static String hex(String digits) {
    return new String(HexFormat.of().parseHex(digits), ISO_8859_1);
  }
}
