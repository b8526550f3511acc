package concord.monitors.internal.intellivue;

import static org.assertj.core.api.Assertions.assertThat;

import concord.api.Connection;
import concord.api.Decoder;
import concord.api.DeviceTime;
import concord.api.Driver;
import concord.api.Event;
import concord.api.Quality;
import concord.api.Sample;
import concord.api.Waveform;
import concord.testing.internal.RealData;
import concord.testkit.Damage;
import concord.testkit.TalkingDriverContract;
import concord.testkit.Transcript;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class IntellivueDriverTest extends TalkingDriverContract {
  @Override
  protected Driver driver() {
    return new IntellivueDriver();
  }

  @Override
  protected byte[] example() throws IOException {
    return RealData.bytes("monitors/intellivue_rs232_no_sensor.bin");
  }

  @Override
  protected List<Connection> connections() {
    return List.of(Connection.JOINED, Connection.DATAGRAMS);
  }

  @Test
  void aMonitorWithNoSensorGivesItsEcgButNoSaturationAndNoPleth() throws IOException {
    Transcript decoded = Transcript.of(driver(), Map.of(), example());

    assertThat(decoded.rejections()).isEmpty();
    assertThat(decoded.values("heart_rate")).containsExactly(60.0);
    assertThat(
            decoded.samples().stream()
                .filter(sample -> sample.channel().name().startsWith("st_"))
                .map(Sample::value))
        .containsExactlyInAnyOrder(-0.9, -1.5, -0.5, 1.2, -0.1, -1.0, 0.7, 0.8);
    assertThat(
            Stream.of("spo2", "pulse", "pi").flatMap(channel -> decoded.values(channel).stream()))
        .containsExactly(Double.NaN, Double.NaN, Double.NaN);
    assertThat(valuesOf(decoded.waveforms())).hasSize(32).containsOnly(Double.NaN);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 7, 100_000})
  void aDemonstrationOverUdpIsReadButIsNoPatients(int chunk) throws IOException {
    Transcript decoded = decodeDatagrams(chunk);

    assertThat(decoded.rejections()).isEmpty();
    Map.of(
            "spo2",
            95.0,
            "pulse",
            60.0,
            "pi",
            10.0,
            "heart_rate",
            60.0,
            "arterial_systolic",
            120.0,
            "arterial_diastolic",
            70.0,
            "arterial_mean",
            91.0,
            "breaths",
            15.0)
        .forEach(
            (channel, value) ->
                assertThat(decoded.values(channel)).as(channel).hasSize(18).containsOnly(value));
    assertThat(
            Stream.of("systolic", "diastolic", "mean")
                .flatMap(kind -> decoded.values("cuff_" + kind).stream()))
        .containsExactly(120.0, 80.0, 90.0);
    assertThat(decoded.samples())
        .allMatch(sample -> sample.quality() == Quality.INVALID && sample.flags().contains("demo"));
    assertThat(decoded.events(Event.Kind.SIMULATED)).hasSize(1);
  }

  @Test
  void plethThatCameBeforeItsDescriptionIsKeptAndTimedByTheMonitorsClock() throws IOException {
    List<Waveform> blocks = decodeDatagrams(100_000).waveforms();

    assertThat(valuesOf(blocks)).hasSize(832).startsWith(1709.0, 1655.0, 1600.0, 1545.0);
    assertThat(valuesOf(blocks).stream().mapToDouble(Double::doubleValue).sum())
        .isEqualTo(1_718_972);
    assertThat(blocks).allMatch(block -> block.rateHz() == 125);
    // 47,616 ticks after the clock showed 14:45:59.
    DeviceTime first = new DeviceTime.Local(LocalDateTime.parse("2017-11-04T14:46:04.952"));
    assertThat(blocks)
        .extracting(Waveform::start)
        .isEqualTo(
            IntStream.range(0, 26)
                .mapToObj(block -> first.plus(Duration.ofMillis(256L * block)))
                .toList());
  }

  @Test
  void itsRequestsAreThoseThatARealMonitorAnswered() throws IOException {
    List<String> captured = datagrams(">").map(HexFormat.of()::formatHex).toList();

    assertThat(
            Stream.of(Messages.confirm(1), Messages.pollWaves(), Messages.pollSystem())
                .map(HexFormat.of()::formatHex))
        .isSubsetOf(captured);
    // Only the poll period and the sizes of messages differ.
    assertThat(HexFormat.of().formatHex(Messages.associate()))
        .startsWith(captured.get(0).substring(0, 372))
        .endsWith(captured.get(0).substring(396));
  }

  @ParameterizedTest
  @CsvSource({"1,1", "2,2"})
  void aSecondMonitorOnTheSameCableIsNeverMixedIn(String wanted, int times) throws IOException {
    List<byte[]> messages = new ArrayList<>();
    new SerialTransport(messages::add, damaged -> {}).accept(example());
    Transcript decoded = new Transcript();
    Decoder decoder = decoded.attach(driver(), Map.of("monitor", wanted));

    decoder.accept(example());
    // The last byte of the system's id.
    messages.get(1)[49]++;
    for (int again = 0; again < 2; again++) {
      messages.forEach(message -> decoder.accept(SerialTransport.frame(message)));
    }

    assertThat(decoded.values("heart_rate")).hasSize(times);
    assertThat(decoded.events(Event.Kind.WARNING))
        .isNotEmpty()
        .allMatch(text -> text.contains("another monitor"));
  }

  @Test
  void aDatagramThatIsCutShortCostsNoOther() throws IOException {
    Transcript decoded = new Transcript();
    Decoder decoder = decoded.attach(driver(), Map.of());
    decoder.connected(Connection.DATAGRAMS);

    decoder.accept(HexFormat.of().parseHex("e10000020002ff00"));
    decoder.tick(Duration.ofMillis(1));
    datagrams("<").forEach(decoder::accept);

    assertThat(decoded.values("spo2")).hasSize(18);
  }

  @Test
  void ticksThatWrapGoOnAndOnesThatRestartDoNot() {
    MonitorClock clock = new MonitorClock();
    clock.advance(-8000);
    DeviceTime before = clock.now();

    clock.advance(8_000_000);
    assertThat(clock.now()).isEqualTo(before.plus(Duration.ofSeconds(1001)));
    clock.advance(8000);
    assertThat(clock.now()).isEqualTo(new DeviceTime.Counter(Duration.ofSeconds(1)));
  }

  @Test
  void damageGivesNoGoodValueThatWasNotSent() throws IOException {
    assertThat(Damage.inventedSamples(driver(), Map.of(), example(), 1500)).isEmpty();
  }

  private Transcript decodeDatagrams(int chunk) throws IOException {
    Transcript decoded = new Transcript();
    Decoder decoder = decoded.attach(driver(), Map.of());
    decoder.connected(Connection.DATAGRAMS);
    datagrams("<")
        .forEach(
            bytes ->
                IntStream.iterate(0, at -> at < bytes.length, at -> at + chunk)
                    .forEach(
                        at ->
                            decoder.accept(
                                Arrays.copyOfRange(
                                    bytes, at, Math.min(bytes.length, at + chunk)))));
    return decoded;
  }

  private static Stream<byte[]> datagrams(String direction) throws IOException {
    return Files.readAllLines(RealData.file("monitors/intellivue_udp_demo.hex")).stream()
        .map(line -> line.split(" ", -1))
        .filter(words -> words.length == 3 && words[1].equals(direction))
        .map(words -> HexFormat.of().parseHex(words[2]));
  }

  private static List<Double> valuesOf(List<Waveform> blocks) {
    return blocks.stream()
        .flatMap(block -> IntStream.range(0, block.size()).mapToObj(block::value))
        .toList();
  }
}
