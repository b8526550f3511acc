package concord.nonin.internal;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import concord.api.Decoder;
import concord.api.DeviceTime;
import concord.api.Driver;
import concord.api.Event;
import concord.api.Quality;
import concord.api.Sample;
import concord.testkit.DriverContract;
import concord.testkit.Transcript;
import java.io.ByteArrayOutputStream;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

/**
 * No capture of a Nonin is to be had, so the bytes here are laid out from the 9560's specification.
 */
class NoninDriverTest {
  private abstract static class Format extends DriverContract {
    @Override
    protected Driver driver() {
      return new NoninDriver();
    }

    Transcript decode(byte[] bytes) {
      return Transcript.of(driver(), settings(), bytes);
    }
  }

  private abstract static class Framed extends Format {
    abstract int[] frame(int status, int pleth, int value);

    @Override
    protected byte[] example() {
      return packets(
          new int[] {0, 0, 72, 97},
          new int[] {0, 1, 22, 88},
          new int[] {0x20, 0, 73, 96},
          new int[] {0x08, 3, 127, 127});
    }

    @Test
    void readsValuesStatusAndPleth() {
      Transcript decoded = decode(example());

      assertThat(decoded.values("pulse")).containsExactly(72.0, 150.0, 73.0, Double.NaN);
      assertThat(decoded.values("spo2")).containsExactly(97.0, 88.0, 96.0, Double.NaN);
      assertThat(decoded.samples("spo2"))
          .extracting(Sample::flags)
          .containsExactly(List.of(), List.of(), List.of("artifact"), List.of("sensor_alarm"));
      assertThat(decoded.samples("spo2").get(3).time())
          .isEqualTo(new DeviceTime.Counter(Duration.ofSeconds(1)));
      assertThat(decoded.waveforms())
          .hasSize(4)
          .allMatch(
              pleth -> pleth.rateHz() == 75 && pleth.size() == 25 && pleth.value(3) == plethOf(3));
    }

    @Test
    void noDamagedByteGivesAnotherValueOrMovesALaterOne() {
      List<Sample> sent = decode(example()).samples();
      Random random = new Random(1);
      for (int at = 0; at < example().length; at++) {
        byte[] damaged = example();
        damaged[at] ^= (byte) (1 + random.nextInt(255));

        Transcript decoded = decode(damaged);

        assertThat(decoded.samples())
            .as("with byte %d damaged", at)
            .isSubsetOf(sent)
            .hasSizeBetween(sent.size() - 4, sent.size() - 2);
        assertThat(decoded.rejections()).isNotEmpty();
      }
    }

    @Test
    void theColourOfABeatHoldsUntilTheNext() {
      int[] between = {0, 0, 72, 97};
      Transcript decoded =
          decode(
              packets(
                  new int[] {0x04, 0, 72, 97},
                  between,
                  new int[] {0x06, 0, 72, 97},
                  new int[] {0x02, 0, 72, 97},
                  between));

      assertThat(decoded.samples("spo2"))
          .extracting(sample -> String.join(" ", sample.flags()))
          .containsExactly("low_perfusion", "low_perfusion", "marginal_perfusion", "", "");
    }

    @Test
    void theTimerShowsPacketsThatNeverCame() {
      Transcript decoded =
          decode(
              packets(
                  IntStream.of(16_380, 16_381, 16_382, 16_383, 0, 5)
                      .mapToObj(timer -> new int[] {0, 0, 72, 97, 0, 0, timer / 128, timer % 128})
                      .toArray(int[][]::new)));

      assertThat(decoded.samples("spo2"))
          .extracting(Sample::time)
          .endsWith(new DeviceTime.Counter(Duration.ofSeconds(3)));
      assertThat(decoded.rejections()).hasSize(4);
    }

    abstract int plethOf(int frame);

    /** Each is the status of its tenth frame, and its first values. */
    private byte[] packets(int[]... packets) {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      for (int[] packet : packets) {
        for (int at = 0; at < 25; at++) {
          int[] frame =
              frame(
                  0x80 | (at == 0 ? 1 : 0) | (at == 9 ? packet[0] : 0),
                  plethOf(at),
                  at + 1 < packet.length ? packet[at + 1] : 0x42);
          IntStream.of(frame).forEach(bytes::write);
          bytes.write(IntStream.of(frame).sum() % 256);
        }
      }
      return bytes.toByteArray();
    }
  }

  @Nested
  class Two extends Framed {
    @Override
    int[] frame(int status, int pleth, int value) {
      return new int[] {1, status, pleth, value};
    }

    @Override
    int plethOf(int frame) {
      return 1 + 10 * frame;
    }
  }

  @Nested
  class Seven extends Framed {
    @Override
    protected Map<String, String> settings() {
      return Map.of("format", "7");
    }

    @Override
    int[] frame(int status, int pleth, int value) {
      return new int[] {status, pleth / 256, pleth % 256, value};
    }

    @Override
    int plethOf(int frame) {
      return 1 + 2600 * frame;
    }
  }

  @Nested
  class Eight extends Format {
    @Override
    protected Map<String, String> settings() {
      return Map.of("format", "8");
    }

    @Override
    protected byte[] example() {
      return HexFormat.of()
          .parseHex(
              "80486100"
                  + "81165800"
                  + "90486100"
                  + "80486108"
                  + "837f7f08"
                  + "80486100".repeat(3));
    }

    @Test
    void readsValuesAndStatus() {
      Transcript decoded = decode(example());

      assertThat(decoded.values("pulse")).startsWith(72.0, 150.0, 72.0, 72.0, Double.NaN);
      assertThat(decoded.samples("spo2"))
          .extracting(Sample::value, Sample::quality)
          .startsWith(
              tuple(97.0, Quality.GOOD),
              tuple(88.0, Quality.GOOD),
              tuple(97.0, Quality.QUESTIONABLE),
              tuple(97.0, Quality.INVALID),
              tuple(Double.NaN, Quality.MISSING));
    }

    @Test
    void aPacketWithAByteMoreOrLessGivesNothingAndKeepsItsSecond() {
      assertThat(
              decode(HexFormat.of().parseHex("806100" + "8048486100" + "80496000"))
                  .samples("pulse"))
          .extracting(Sample::value, Sample::time)
          .containsExactly(tuple(73.0, new DeviceTime.Counter(Duration.ofSeconds(2))));
    }

    @Test
    void onAPortAPacketIsGivenAtTheNextPauseAndTimedByArrival() {
      Transcript decoded = new Transcript();
      Decoder decoder = decoded.attach(driver(), settings());
      decoder.tick(Duration.ofSeconds(1));
      decoder.accept(HexFormat.of().parseHex("80486100"));
      decoder.tick(Duration.ofMillis(1200));

      assertThat(decoded.samples())
          .extracting(Sample::time)
          .containsExactly(DeviceTime.NONE, DeviceTime.NONE);
    }
  }

  @Nested
  class Ascii extends Format {
    @Override
    protected Map<String, String> settings() {
      return Map.of("format", "ascii");
    }

    @Override
    protected byte[] example() {
      return "7500FO 12:00\r\nSPO2= 97 HR= 72\r\nSPO2=096 HR=073*\r\nSPO2=--- HR=---\r\nSPO2=9? HR=1\r\nSPO2=100 HR=120 F\r\n"
          .getBytes(US_ASCII);
    }

    @Test
    void readsALineASecond() {
      Transcript decoded = decode(example());

      assertThat(decoded.values("spo2")).containsExactly(97.0, 96.0, Double.NaN, 100.0);
      assertThat(decoded.values("pulse")).containsExactly(72.0, 73.0, Double.NaN, 120.0);
      assertThat(decoded.samples("spo2").get(3).time())
          .isEqualTo(new DeviceTime.Counter(Duration.ofSeconds(4)));
      assertThat(decoded.events(Event.Kind.NOTE)).hasSize(1);
    }
  }
}
