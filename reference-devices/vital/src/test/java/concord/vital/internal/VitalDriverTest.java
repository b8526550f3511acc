package concord.vital.internal;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import concord.api.DeviceTime;
import concord.api.Driver;
import concord.api.Event;
import concord.api.InputFile;
import concord.api.Waveform;
import concord.testing.internal.RealData;
import concord.testkit.FileDriverContract;
import concord.testkit.Transcript;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;

class VitalDriverTest extends FileDriverContract {
  private static final Instant START = Instant.parse("2024-02-14T09:00:00Z");

  @Override
  protected Driver driver() {
    return new VitalDriver();
  }

  @Override
  protected byte[] example() throws IOException {
    return packed(contents());
  }

  @Test
  void aRealFileGivesWhatAnotherParserFound() throws IOException {
    byte[] file = RealData.bytes("formats/test_intellivue_demo1.vital");
    Transcript read = Transcript.of(driver(), Map.of(), file);

    assertThat(driver().recognise(InputFile.of("any", file), Map.of())).hasSize(1);
    assertThat(read.values("spo2")).hasSize(25).containsOnly(95.0);
    assertThat(read.samples("spo2").get(0).time().sinceZero().toMillis())
        .isEqualTo(Instant.parse("2019-06-27T11:14:16.892Z").toEpochMilli());
    assertThat(
            read.waveforms().stream()
                .filter(block -> block.channel().name().equals("pleth") && block.rateHz() == 125)
                .mapToInt(Waveform::size)
                .sum())
        .isEqualTo(3200);
    assertThat(read.events(Event.Kind.DESCRIPTION))
        .as("the oximeter's pulse, and not the ECG's")
        .anyMatch(fact -> fact.startsWith("pulse is 'Intellivue/PLETH_HR'"));
  }

  @Test
  void aPackedWaveIsScaledAndReadInBlocksWithItsGaps() throws IOException {
    Transcript read = Transcript.of(driver(), Map.of(), example());

    assertThat(read.waveforms())
        .extracting(Waveform::size, Waveform::start)
        .containsExactly(
            tuple(4096, new DeviceTime.Absolute(START)),
            tuple(904, new DeviceTime.Absolute(START.plusMillis(40_960))));
    assertThat(IntStream.range(0, 3).mapToObj(read.waveforms().get(0)::value))
        .containsExactly(Double.NaN, 10.5, 11.0);
    assertThat(read.events(Event.Kind.NOTE)).containsExactly("Gas on");
  }

  @Test
  void aWrongChecksumRefusesTheFile() throws IOException {
    byte[] damaged = example();
    damaged[damaged.length - 6]++;

    assertThatThrownBy(() -> Transcript.of(driver(), Map.of(), damaged))
        .hasMessageContaining("damaged");
  }

  @Test
  void packetsThatWereDamagedBeforePackingCauseNoFailure() throws IOException {
    Random random = new Random(4);
    byte[] contents = contents();
    for (int round = 0; round < 300; round++) {
      byte[] damaged = contents.clone();
      damaged[4 + random.nextInt(900)] = (byte) random.nextInt(256);
      byte[] file = packed(damaged);

      assertThatCode(() -> Transcript.of(driver(), Map.of(), file)).doesNotThrowAnyException();
    }
  }

  /** Laid out by the makers' description: a saturation, an event, and a wave of 16 bits. */
  private static byte[] contents() {
    ByteBuffer file = ByteBuffer.allocate(20_000).order(ByteOrder.LITTLE_ENDIAN);
    file.put("VITA".getBytes(US_ASCII))
        .putInt(3)
        .putShort((short) 27)
        .put(new byte[26])
        .put((byte) 1);
    track(file, 1, 2, 1, "SAT", "%", 10);
    track(file, 2, 1, 5, "WAVE", "", 8);
    track(file, 3, 5, 0, "EVENT", "", 0);
    for (int second = 0; second < 25; second++) {
      record(file, 1, second, 4).putFloat(97 - second % 3);
    }
    text(record(file, 3, 2, 14).putInt(0), "Gas on");
    record(file, 2, 0, 4 + 2 * 5000).putInt(5000).putShort(Short.MIN_VALUE);
    IntStream.range(1, 5000).forEach(at -> file.putShort((short) (at % 7)));
    return Arrays.copyOf(file.array(), file.position());
  }

  private static void track(
      ByteBuffer file, int id, int kind, int format, String name, String unit, int meaning) {
    file.put((byte) 0)
        .putInt(49 + name.length() + unit.length())
        .putShort((short) id)
        .put((byte) kind)
        .put((byte) format);
    text(text(file, name), unit)
        .put(new byte[12])
        .putFloat(100)
        .putDouble(0.5)
        .putDouble(10)
        .put((byte) meaning)
        .putInt(0);
  }

  private static ByteBuffer record(ByteBuffer file, int track, int second, int length) {
    return file.put((byte) 1)
        .putInt(12 + length)
        .putShort((short) 10)
        .putDouble((double) (START.getEpochSecond() + second))
        .putShort((short) track);
  }

  private static ByteBuffer text(ByteBuffer file, String text) {
    return file.putInt(text.length()).put(text.getBytes(UTF_8));
  }

  private static byte[] packed(byte[] contents) throws IOException {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    try (OutputStream gzip = new GZIPOutputStream(file)) {
      gzip.write(contents);
    }
    return file.toByteArray();
  }
}
