package concord.table.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import concord.api.Connection;
import concord.api.Decoder;
import concord.api.Driver;
import concord.api.Sample;
import concord.api.SettingException;
import concord.testkit.Damage;
import concord.testkit.DriverContract;
import concord.testkit.Transcript;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PacketsTest extends DriverContract {
  private static final Map<String, String> LAYOUT =
      Map.of(
          "packet_start",
          "AA 55",
          "packet_fields",
          "time_ms:u32,spo2:u16/10,skip:1,temperature:i16/100",
          "packet_checksum",
          "sum8",
          "time",
          "time_ms");

  @Override
  protected Driver driver() {
    return new TableDriver();
  }

  @Override
  protected Map<String, String> settings() {
    return LAYOUT;
  }

  @Override
  protected byte[] example() {
    ByteBuffer all = ByteBuffer.allocate(20 * 12).order(ByteOrder.LITTLE_ENDIAN);
    for (int packet = 0; packet < 20; packet++) {
      all.putShort((short) 0x55aa)
          .putInt(1000 * packet)
          .putShort((short) (900 + packet))
          .put((byte) 0xaa)
          .putShort((short) -150);
      all.put((byte) IntStream.range(all.position() - 9, all.position()).map(all::get).sum());
    }
    return all.array();
  }

  @Test
  void readsTypedFields() {
    Transcript decoded = Transcript.of(driver(), LAYOUT, example());

    assertThat(decoded.values("spo2")).hasSize(20).startsWith(90.0, 90.1).endsWith(91.9);
    assertThat(decoded.values("temperature")).containsOnly(-1.5);
    assertThat(decoded.rejections()).isEmpty();
  }

  /** Each is the published check value of "123456789". */
  @ParameterizedTest
  @CsvSource({
    "sum8,dd",
    "xor8,31",
    "crc8,f4",
    "crc8-maxim,a1",
    "crc16-ccitt,29b1",
    "crc16-xmodem,31c3",
    "crc16-modbus,4b37",
    "crc16-x25,906e",
    "crc32,cbf43926"
  })
  void knowsTheCommonChecksums(String checksum, String value) {
    Map<String, String> layout =
        Map.of(
            "packet_start",
            "0x31",
            "packet_fields",
            "pulse:u8,skip:3,count:u32",
            "packet_order",
            "big",
            "packet_checksum",
            checksum,
            "packet_checksum_from",
            "start",
            "packet_end",
            "0d0a",
            "interval_s",
            "1");

    Transcript decoded =
        Transcript.of(
            driver(), layout, HexFormat.of().parseHex("313233343536373839" + value + "0d0a"));

    assertThat(decoded.samples())
        .extracting(Sample::value)
        .containsExactly(50.0, (double) 0x36373839);
  }

  @Test
  void aLivePacketIsReadAsSoonAsItIsWhole() {
    Transcript decoded = new Transcript();
    Decoder decoder = decoded.attach(driver(), LAYOUT);
    decoder.interrupted();
    decoder.connected(Connection.JOINED);

    decoder.accept(Arrays.copyOfRange(example(), 8, 36));

    assertThat(decoded.values("spo2")).containsExactly(90.1, 90.2);
  }

  @Test
  void damageGivesNoGoodValueThatWasNotSent() {
    assertThat(Damage.inventedSamples(driver(), LAYOUT, example(), 3000)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "packet_fields,spo2:u12,is not a field",
    "packet_fields,'a:u8,a:u8',name of its own",
    "packet_start,AA5,hexadecimal"
  })
  void aWrongLayoutIsRefused(String key, String value, String advice) {
    Map<String, String> layout = new HashMap<>(LAYOUT);
    layout.put(key, value);

    assertThatThrownBy(() -> new Transcript().attach(driver(), layout))
        .isInstanceOf(SettingException.class)
        .hasMessageContaining(advice);
  }
}
