package concord.signal.sensor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import concord.api.Channel;
import concord.api.Decoder;
import concord.api.DeviceTime;
import concord.api.Event;
import concord.api.Quantity;
import concord.api.Rejection;
import concord.api.Settings;
import concord.signal.table.Header;
import concord.signal.table.Row;
import concord.signal.text.BadLineException;
import concord.testkit.Transcript;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SensorLinesTest {
  private static final String GAP = "gap";

  private final Transcript output = new Transcript();
  private final List<String> seen = new ArrayList<>();

  @Test
  void passesOverBootNoiseCommentsAndRepeatedHeaders() {
    decode(Map.of(), "ets Jun 8 rst:0x1", "time_ms,v", "0,1", "# LED 150 mA", "time_ms,v", "10,2");

    assertThat(seen).containsExactly("1@0", "2@10", GAP);
    assertThat(output.events(Event.Kind.NOTE)).containsExactly("LED 150 mA");
    assertThat(output.rejections()).extracting(Rejection::line).containsExactly(1L);
  }

  @Test
  void rowsUnderAnotherHeaderAreNotReadByTheOldOne() {
    decode(
        Map.of(),
        "time_ms,v,w",
        "0,1,7",
        "time_ms,w,u",
        "10,7,2",
        "20,7,2",
        "time_ms,v,w",
        "30,3,7");

    assertThat(seen).containsExactly("1@0", "3@30", GAP);
    assertThat(output.rejections())
        .hasSize(3)
        .extracting(Rejection::reason)
        .containsOnly("under a header without the columns v");
  }

  @Test
  void rowsUnderAHeaderWithAnotherWordForAWantedColumnAreSkipped() {
    decode(Map.of(), "time_ms,v,w", "0,1,7", "time_ms,green,w", "10,2,7");

    assertThat(seen).containsExactly("1@0", GAP);
  }

  @Test
  void aGarbledRepeatOfTheHeaderCostsOnlyItself() {
    decode(Map.of(), "time_ms,v,w", "0,1,7", "time_ms,~,w", "10,2,7");

    assertThat(seen).containsExactly("1@0", "2@10", GAP);
  }

  @Test
  void checksLinesAgainstThePublishedCheckValue() {
    // The catalogued CRC-16/CCITT-FALSE of "123456789" is 0x29B1.
    decode(
        Map.of("columns", "v", "rate", "100"),
        "123456789*29B1",
        "123456788*29B1",
        "12345",
        "123456789*29b1");

    assertThat(seen).containsExactly("123456789@0", "123456789@30", GAP);
    assertThat(output.rejections())
        .extracting(Rejection::reason)
        .containsExactly("wrong checksum", "no checksum, though earlier lines had one");
  }

  @Test
  void takesOnlyLinesWithItsTag() {
    decode(Map.of("tag", "A"), "A,time_ms,v", "AB,time_ms,w,x", "A,0,1", "AB,0,5,6", "A,10,2");

    assertThat(seen).containsExactly("1@0", "2@10", GAP);
    assertThat(output.rejections()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(longs = {1L << 16, 1L << 32})
  void aCounterThatWrapsRunsOn(long size) {
    decode(Map.of(), "time_ms,v", size - 16 + ",1", size - 6 + ",2", "4,3", "14,4");

    assertThat(seen)
        .containsExactly(
            "1@" + (size - 16), "2@" + (size - 6), "3@" + (size + 4), "4@" + (size + 14), GAP);
  }

  @Test
  void aRestartAndAHoleAreGaps() {
    decode(Map.of(), "time_ms,v", "5000,1", "5010,2", "0,3", "10,4", "2000,5", "2010,6");

    assertThat(seen)
        .containsExactly("1@5000", "2@5010", GAP, "3@0", "4@10", GAP, "5@2000", "6@2010", GAP);
  }

  @ParameterizedTest
  @ValueSource(strings = {"510", "85010"})
  void aGarbledCountMovesNothing(String garbled) {
    decode(Map.of(), "time_ms,v", "5000,1", garbled + ",2", "5020,3");

    assertThat(seen).containsExactly("1@5000", "3@5020", GAP);
    assertThat(output.rejections())
        .containsExactly(new Rejection("its time does not fit the lines around it", 3));
  }

  @Test
  void aPauseExcusesNoGarbledCountAfterIt() {
    decode(Map.of(), "time_ms,v", "0,1", "10,2", "80000,3", "180010,4", "80020,5");

    assertThat(seen).containsExactly("1@0", "2@10", GAP, "3@80000", "5@80020", GAP);
  }

  @Test
  void aSlowSensorsLinesDoNotWaitForTheNext() {
    SensorLines.decoder(Settings.of(SensorLines.SETTINGS, Map.of()), output, new Values())
        .accept("time_ms,v\n0,1\n125000,2\n250000,3\n375000,4\n".getBytes(UTF_8));

    assertThat(seen).containsExactly("1@0", GAP, "2@125000", GAP, "3@250000", GAP, "4@375000");
  }

  @Test
  void aRowOfEmptyCellsTakesItsTurnAtARate() {
    decode(Map.of("rate", "10"), "v,w", "1,7", ",", "3,7");

    assertThat(seen).containsExactly("1@0", "3@200", GAP);
  }

  @Test
  void aFirstLineThatLostItsStartDoesNotBecomeTheZeroOfTime() {
    decode(Map.of("columns", "time_ms,v"), "456,1", "123466,2", "123476,3");

    assertThat(seen).containsExactly("2@123466", "3@123476", GAP);
  }

  @Test
  void aLostCommaIsNotReadAsOtherColumns() {
    decode(Map.of(), "time_ms,v,w", "0,1,7", "10,27", "20,3,7");

    assertThat(seen).containsExactly("1@0", "3@20", GAP);
  }

  @Test
  void numberedLinesAtAKnownRateKeepTimeThroughLossesAndAWrap() {
    decode(Map.of("rate", "100"), "seq,v", "252,1", "253,2", "255,3", "0,4", "1,5");

    assertThat(seen).containsExactly("1@2520", "2@2530", "3@2550", "4@2560", "5@2570", GAP);
    assertThat(output.events(Event.Kind.WARNING)).singleElement().asString().contains("lost");
  }

  @Test
  void otherColumnsBecomeChannelsOfOneValueASecond() {
    decode(
        Map.of(),
        "time_ms,v,Temperature (C),Battery mV,SpO2,own",
        "0,1,30,9,97,1",
        "100,1,31,,97,1",
        "5000,1,33,8,x,1");

    assertThat(output.values("temperature")).containsExactly(30.5, 33.0);
    assertThat(output.values("battery_mv")).containsExactly(9.0, 8.0);
    assertThat(output.values("device_spo2")).containsExactly(97.0);
    assertThat(output.values("device_own")).containsExactly(1.0, 1.0);
    assertThat(output.samples("temperature").get(0).channel().quantity().unit()).isEqualTo("Cel");
  }

  @Test
  void aRowOfAnotherSensorInTheSameTableIsNoLoss() {
    decode(Map.of("columns", "time_ms,v,y0..y2"), "0,1,,,", "5,,7,8,9", "10,2,,,");

    assertThat(seen).containsExactly("1@0", "2@10", GAP);
    assertThat(output.rejections()).isEmpty();
  }

  private void decode(Map<String, String> settings, String... lines) {
    Decoder decoder =
        SensorLines.decoder(Settings.of(SensorLines.SETTINGS, settings), output, new Values());
    decoder.accept((String.join("\r\n", lines) + "\r\n").getBytes(UTF_8));
    decoder.finish();
  }

  private final class Values implements SensorHandler<Long> {
    private int column;

    @Override
    public List<String> wanted() {
      return List.of("v");
    }

    @Override
    public Duration longestStep() {
      return Duration.ofMillis(200);
    }

    @Override
    public List<Channel> channels() {
      return List.of(Channel.of(Quantity.named("own")));
    }

    @Override
    public Collection<Integer> header(Header header) {
      column = header.index("v");
      return List.of(column);
    }

    @Override
    public Long read(Row row) throws BadLineException {
      return Math.round(row.number(column));
    }

    @Override
    public void measured(Long value, DeviceTime time) {
      seen.add(value + "@" + ((DeviceTime.Counter) time).count().toMillis());
    }

    @Override
    public void gap() {
      seen.add(GAP);
    }
  }
}
