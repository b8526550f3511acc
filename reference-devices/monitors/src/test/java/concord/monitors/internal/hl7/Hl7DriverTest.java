package concord.monitors.internal.hl7;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import concord.api.Connection;
import concord.api.Decoder;
import concord.api.DeviceTime;
import concord.api.Driver;
import concord.api.Event;
import concord.api.Quality;
import concord.api.Sample;
import concord.api.UnreadableInputException;
import concord.api.Waveform;
import concord.testing.internal.RealData;
import concord.testkit.DriverContract;
import concord.testkit.Transcript;
import java.io.IOException;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class Hl7DriverTest extends DriverContract {
  private static final String SPO2 = "OBX||NM|150456^^MDC|1.3.1|%s|262688^^MDC||%s|||%s";

  private final Transcript live = new Transcript();
  private final Decoder decoder = live.attach(driver(), Map.of());

  @Override
  protected Driver driver() {
    return new Hl7Driver();
  }

  @Override
  protected byte[] example() throws IOException {
    return MllpDecoder.envelope(new String(RealData.bytes("monitors/hl7_ge_b40.hl7"), ISO_8859_1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "mindray_vs900; 2000-01-06T11:34:52; cuff_systolic=147.0 cuff_diastolic=90.0 cuff_mean=109.0 patient_temperature=35.1 pulse=94.0 spo2=99.0 pi=0.94",
        "ge_b40; 2000-03-09T14:39:00; etco2=1.0 inspired_co2=1.0 pulse=67.0 spo2=97.0 heart_rate=68.0",
        "philips_efficia; 2000-01-03T02:17:00; heart_rate=60.0 spo2=96.0 breaths=20.0 pulse=59.0"
      })
  void readsAMonitorsMessage(String name, LocalDateTime time, String values) throws IOException {
    Transcript decoded = sample(name);

    assertThat(
            decoded.samples().stream()
                .map(sample -> sample.channel().name() + "=" + sample.value()))
        .containsExactlyInAnyOrder(values.split(" "));
    assertThat(decoded.samples()).allMatch(sample -> sample.quality() == Quality.GOOD);
    assertThat(decoded.samples("spo2").get(0).time()).isEqualTo(new DeviceTime.Local(time));
  }

  @Test
  void codesForNoValueAreMissing() throws IOException {
    assertThat(sample("no_values").samples())
        .hasSize(4)
        .allMatch(sample -> sample.quality() == Quality.MISSING);
  }

  @Test
  void aDemonstrationIsReadButIsNoPatients() throws IOException {
    Transcript decoded = sample("mindray_demo_waves");

    assertThat(
            Stream.of("spo2", "pulse", "etco2")
                .flatMap(channel -> decoded.values(channel).stream()))
        .containsExactly(97.0, 80.0, 38.0);
    assertThat(decoded.samples()).allMatch(sample -> sample.quality() == Quality.INVALID);
    assertThat(decoded.events(Event.Kind.SIMULATED)).hasSize(1);
    assertThat(decoded.waveforms()).extracting(Waveform::size).containsExactly(60, 50);
    Waveform co2 = decoded.waveforms().get(1);
    assertThat(IntStream.range(0, 50).mapToDouble(co2::value).max()).hasValue(37.98);
  }

  @Test
  void aSpotValueCountsOnceAtItsOwnTime() throws IOException {
    String message = new String(RealData.bytes("monitors/hl7_mindray_vs900.hl7"), UTF_8);

    Transcript decoded =
        Transcript.of(driver(), Map.of(), message + message.replace("113452", "113453"));

    assertThat(decoded.values("spo2")).hasSize(2);
    assertThat(decoded.samples("cuff_mean"))
        .singleElement()
        .extracting(Sample::time)
        .isEqualTo(new DeviceTime.Local(LocalDateTime.parse("2000-01-06T11:10:16")));
  }

  @ParameterizedTest
  @CsvSource({
    "95,,R,GOOD",
    "95,L,F,GOOD",
    "(95),,R,QUESTIONABLE",
    "95,QUES,R,QUESTIONABLE",
    "95,L~INV,R,INVALID",
    "95,,X,INVALID",
    "-100,,R,MISSING",
    "120,,R,INVALID"
  })
  void theMonitorsOwnValidityCounts(String value, String mark, String status, Quality quality) {
    send(message(0, "A", SPO2.formatted(value, Objects.toString(mark, ""), status)));

    assertThat(live.samples()).singleElement().extracting(Sample::quality).isEqualTo(quality);
  }

  @Test
  void unitsAreReadAndTwoOximetersStayApart() {
    send(
        message(
            0,
            "A",
            "OBX||NM|151756|1.9|5.0|265987|||||R\rOBX||NM|151708|1.8|5.0|262688|||||R\rOBX||NM|151760|1.9|9||||||R\r"
                + saturation(80).replace("1.3.1", "1.3.2")
                + "\r"
                + saturation(97)));

    assertThat(live.values("ptcco2").get(0)).isCloseTo(37.503, within(0.001));
    assertThat(live.values("etco2_percent")).containsExactly(5.0);
    assertThat(live.samples("ptco2").get(0).flags()).containsExactly("unknown_unit");
    assertThat(live.values("spo2")).containsExactly(97.0);
    assertThat(live.values("spo2_2")).containsExactly(80.0);
  }

  @Test
  void twoBedsAreNeverMixed() {
    List<String> messages =
        List.of(
            message(0, "A", saturation(97)),
            message(1, "B", saturation(80)),
            message(2, "A", saturation(96)));

    messages.forEach(this::send);

    assertThat(live.values("spo2")).containsExactly(97.0);
    assertThat(live.events(Event.Kind.WARNING))
        .singleElement()
        .asString()
        .contains("two beds", "'bed'");
    assertThat(new String(live.replies(), ISO_8859_1)).contains("MSA|AA|0", "MSA|AA|1", "MSA|AA|2");
    String file = String.join("", messages);
    assertThatThrownBy(() -> Transcript.of(driver(), Map.of(), file))
        .isInstanceOf(UnreadableInputException.class)
        .hasMessageContaining("'ICU^^A' and 'ICU^^B'");
    assertThat(Transcript.of(driver(), Map.of("bed", "a"), file).values("spo2"))
        .containsExactly(97.0, 96.0);
  }

  @ParameterizedTest
  @CsvSource({
    "1,PV1||I|ICU^3^1,PID|||B\\PV1||I|ICU^3^1,97.0",
    "3,PV1||I|ICU^3^1,PV1||I|ICU^3^1,''",
    "'',PV1||I|ICU^3^1,PV1||I|,97.0"
  })
  void anotherPatientARoomsNumberOrAnUnnamedBedIsNotTheBed(
      String bed, String first, String second, String values) {
    Transcript decoded = new Transcript();
    Decoder monitor = decoded.attach(driver(), bed.isEmpty() ? Map.of() : Map.of("bed", bed));

    monitor.accept(
        MllpDecoder.envelope(
            message(0, "X", saturation(97)).replace("PV1||I|ICU^^X", "PID|||A\r" + first)));
    monitor.accept(
        MllpDecoder.envelope(
            message(1, "X", saturation(82)).replace("PV1||I|ICU^^X", second.replace('\\', '\r'))));

    assertThat(decoded.values("spo2").stream().map(String::valueOf).collect(joining()))
        .isEqualTo(values);
    assertThat(decoded.events(Event.Kind.WARNING)).hasSize(1);
  }

  @Test
  void messagesThatWereStoredBeforeTheConnectionAreDoubted() {
    decoder.connected(Connection.CALLED);

    send(message(0, "A", saturation(80)));
    send(message(1, "A", saturation(97)).replace("090001", "091001"));
    decoder.tick(Duration.ofSeconds(2));

    assertThat(live.samples())
        .extracting(Sample::quality)
        .containsExactly(Quality.QUESTIONABLE, Quality.GOOD);
  }

  @Test
  void rowsWithoutPositionsStayApartAndTrainingIsNoPatients() {
    send(
        message(0, "A", saturation(97) + "\r" + saturation(83))
            .replace("1.3.1", "")
            .replace("|P|", "|T|"));

    assertThat(live.samples())
        .extracting(sample -> sample.channel().name())
        .containsExactly("spo2", "spo2_2");
    assertThat(live.samples()).allMatch(sample -> sample.quality() == Quality.INVALID);
  }

  @Test
  void anAlarmIsAcknowledgedButGivesNoValueAndASenderMayDeclineAnswers() {
    send(message(0, "A", saturation(70)).replace("R01", "R40"));
    send(message(1, "A", saturation(97)).replace("|2.6", "|2.6|||NE|NE"));

    assertThat(live.values("spo2")).containsExactly(97.0);
    assertThat(new String(live.replies(), ISO_8859_1))
        .startsWith("\013MSH|")
        .endsWith("MSA|AA|0\r\034\r");
  }

  @Test
  void valuesByTheMinuteDrawAWarning() {
    IntStream.range(0, 3)
        .forEach(
            minute ->
                send(message(0, "A", saturation(97)).replace("090000", "090" + minute + "00")));

    assertThat(live.events(Event.Kind.WARNING)).singleElement().asString().contains("every 60 s");
  }

  @Test
  void aFileThatEndsBeforeAValuesStatusGivesNoSuchValue() {
    String whole = message(0, "A", SPO2.formatted(97, "INV", "R"));

    assertThat(
            Transcript.of(driver(), Map.of(), whole.substring(0, whole.indexOf("INV"))).samples())
        .isEmpty();
  }

  private static String saturation(int value) {
    return SPO2.formatted(value, "", "R");
  }

  private static String message(int second, String bed, String rows) {
    return "MSH|^~\\&|GATE||||2025011509000%d||ORU^R01|%d|P|2.6\rPV1||I|ICU^^%s\rOBR|1\r%s\r"
        .formatted(second, second, bed, rows);
  }

  private void send(String message) {
    decoder.accept(MllpDecoder.envelope(message));
  }

  private Transcript sample(String name) throws IOException {
    return Transcript.of(driver(), Map.of(), RealData.bytes("monitors/hl7_" + name + ".hl7"));
  }
}
