package concord.masimo.internal;

import static java.lang.Double.NaN;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import concord.api.DeviceTime;
import concord.api.Driver;
import concord.api.Event;
import concord.api.Quality;
import concord.api.Rejection;
import concord.api.Sample;
import concord.api.Settings;
import concord.testing.internal.RealData;
import concord.testkit.DriverContract;
import concord.testkit.SteadySubject;
import concord.testkit.Transcript;
import java.io.IOException;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MasimoDriverTest extends DriverContract {
  private static final String LINE =
      "01/15/25 09:00:01 SN=0000000042 SPO2=094% BPM=061 PI=01.50% ALARM=0000 EXC=000800";

  @Override
  protected Driver driver() {
    return new MasimoDriver();
  }

  @Override
  protected byte[] example() {
    return (LINE + "\r\n").repeat(20).getBytes(US_ASCII);
  }

  @Test
  void readsARealRad8() throws IOException {
    Transcript decoded = capture("masimo_rad8_2016.txt");

    assertThat(decoded.values("spo2")).containsExactly(98.0, 98.0, 98.0, 98.0, 98.0);
    assertThat(decoded.values("pulse")).containsExactly(97.0, 96.0, 96.0, 96.0, 97.0);
    assertThat(decoded.values("pi")).containsExactly(3.6, 3.95, 4.25, 3.19, 2.41);
    assertThat(decoded.samples())
        .hasSize(15)
        .allMatch(sample -> sample.quality() == Quality.GOOD && sample.flags().isEmpty());
    assertThat(decoded.stamps())
        .startsWith(new DeviceTime.Local(LocalDateTime.of(2016, 2, 22, 22, 47, 45)));
    assertThat(decoded.events(Event.Kind.SERIAL_NUMBER)).containsExactly("0000056661");
  }

  @Test
  void readsRealLinesOfEveryModel() throws IOException {
    Transcript decoded = capture("masimo_variants.txt");

    assertThat(decoded.samples("spo2"))
        .extracting(Sample::value, Sample::quality, Sample::flags)
        .containsExactly(
            tuple(NaN, Quality.MISSING, List.of("no_sensor")),
            tuple(98.0, Quality.QUESTIONABLE, List.of("low_signal_iq")),
            tuple(NaN, Quality.MISSING, List.of()),
            tuple(98.0, Quality.INVALID, List.of("low_perfusion", "sensor_off")),
            tuple(98.0, Quality.GOOD, List.of()),
            tuple(98.0, Quality.INVALID, List.of("sensor_off")),
            tuple(97.0, Quality.GOOD, List.of()));
    assertThat(decoded.values("pulse")).containsExactly(NaN, 123.0, NaN, 101.0, 57.0, 240.0, 64.0);
    assertThat(decoded.values("pi")).containsExactly(0.55, NaN, NaN, 7.02, 20.0, 11.82);
    assertThat(
            Stream.of("spco", "spmet", "desat", "pidelta", "pvi")
                .flatMap(channel -> decoded.values(channel).stream()))
        .containsExactly(1.0, 0.5, 1.0, -2.0, 27.0);
    assertThat(decoded.events(Event.Kind.ALARM))
        .containsExactly(
            "alarm active",
            "pulse low, alarm active, alarm silenced",
            "no alarm",
            "alarm silenced");
    assertThat(decoded.events(Event.Kind.WARNING))
        .hasSize(4)
        .allMatch(warning -> warning.contains("serial number changed"));
  }

  @Test
  void readsTheManualsTrendFileWithItsZerosAsMissing() throws IOException {
    Transcript decoded = capture("masimo_rad8_trendcom_manual_example.out");

    assertThat(decoded.values("spo2")).containsExactly(NaN, NaN, 97.0, 96.0, 98.0, NaN, NaN, 96.0);
    assertThat(decoded.values("pulse")).containsExactly(NaN, NaN, 69.0, 74.0, 78.0, NaN, NaN, 78.0);
    assertThat(decoded.values("pi")).containsExactly(NaN, NaN, 4.69, 2.28, 3.64, NaN, NaN, 2.68);
    assertThat(decoded.samples("spo2").get(3).quality()).isEqualTo(Quality.QUESTIONABLE);
  }

  @ParameterizedTest
  @ValueSource(strings = {",", "\t"})
  void readsATrendFileWithAnyOfItsDelimiters(String delimiter) {
    Transcript decoded =
        decode(
            "01/15/25 09:00:02 SpO2=091 PR=070 PI=01.00 EXC=C00:LowSigIQ,SET"
                .replace(" ", delimiter));

    assertThat(decoded.samples()).extracting(Sample::value).containsExactly(91.0, 70.0, 1.0);
  }

  @Test
  void keepsAnUnknownKeyAsAChannel() {
    assertThat(decode(LINE + " RRP=014 EXC2=00ff").values("rrp")).containsExactly(14.0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      SPO2=094%  | SPO2=04%           | the value of SPO2 is garbled
      BPM=061    | BPM=0#1            | the value of BPM is garbled
      PI=01.50   | PI=0150            | the value of PI is garbled
      01/15/25   | 5/25               | does not start with a date and time
      01/15      | 15/01              | its date or time is impossible
      EXC=000800 | ''                 | lacks SPO2, BPM or EXC
      EXC=000800 | EXC=0008           | EXC is shorter than on the line before
      EXC=000800 | BPM=062 EXC=000800 | a key comes twice, as when two lines run together
      """)
  void rejectsAGarbledLineWhole(String sent, String received, String reason) {
    Transcript decoded = decode(LINE, LINE.replace(sent, received), LINE);

    assertThat(decoded.rejections()).containsExactly(new Rejection(reason, 2));
    assertThat(decoded.values("spo2")).containsExactly(94.0, 94.0);
  }

  @Test
  void simulatesLinesAsLongAsARealRad8s() {
    byte[] played =
        new SteadySubject(Settings.of(List.of(), Map.of()), 1, SteadySubject.AT_REST)
            .play(new Rad8Simulator(), Duration.ofSeconds(30));

    assertThat(new String(played, US_ASCII).lines())
        .hasSize(30)
        .allMatch(line -> line.length() == 125);
    assertThat(Transcript.of(driver(), Map.of(), played).values("spo2"))
        .allSatisfy(spo2 -> assertThat(spo2).isCloseTo(97, within(1.0)));
  }

  private Transcript capture(String name) throws IOException {
    Transcript decoded = Transcript.of(driver(), Map.of(), RealData.bytes("captures/" + name));
    assertThat(decoded.rejections()).isEmpty();
    return decoded;
  }

  private Transcript decode(String... lines) {
    return Transcript.of(driver(), Map.of(), String.join("\n\r", lines) + "\n\r");
  }

  @Test
  void aTerminalsTimeStampBeforeEachLineChangesNothing() throws IOException {
    String stamped =
        new String(example(), US_ASCII)
            .lines()
            .map(line -> "[2024-02-14 09:00:00.250] " + line + "\r\n")
            .collect(joining());

    assertThat(Transcript.of(driver(), Map.of(), stamped).samples())
        .isNotEmpty()
        .isEqualTo(Transcript.of(driver(), Map.of(), example()).samples());
  }

  @Test
  void aStatusWordIsNoChannel() {
    Transcript decoded =
        Transcript.of(
            driver(),
            Map.of(),
            "01/15/25 09:00:00 SN=0000000001 SPO2=097% BPM=060 PI=02.00% ALARM=0000 ACSALARM=000020 EXC=000800\r\n");

    assertThat(decoded.samples())
        .extracting(sample -> sample.channel().name())
        .containsExactly("spo2", "pulse", "pi");
  }
}
