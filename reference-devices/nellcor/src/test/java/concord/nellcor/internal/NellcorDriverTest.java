package concord.nellcor.internal;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import concord.api.DeviceTime;
import concord.api.Driver;
import concord.api.Event;
import concord.api.Quality;
import concord.api.Sample;
import concord.testing.internal.RealData;
import concord.testkit.DriverContract;
import concord.testkit.Transcript;
import java.io.IOException;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NellcorDriverTest extends DriverContract {
  @Override
  protected Driver driver() {
    return new NellcorDriver();
  }

  @Override
  protected byte[] example() {
    return """
    01-NOV-99 14:00:05   97   70   30\r
    01-NOV-99 14:00:07   96   72   31  MO\r
    01-NOV-99 14:00:09  ---  ---  ---  SD\r
    01-NOV-99 14:00:11   84*  75   28  SL\r
    """
        .getBytes(US_ASCII);
  }

  @Test
  void readsARealN560() throws IOException {
    Transcript decoded =
        Transcript.of(driver(), Map.of(), RealData.bytes("captures/nellcor_n560.txt"));

    assertThat(decoded.values("spo2")).containsExactly(100.0, 100.0, 100.0, 100.0, 100.0);
    assertThat(decoded.values("pulse")).containsExactly(105.0, 104.0, 102.0, 101.0, 101.0);
    assertThat(decoded.values("pulse_amplitude")).containsExactly(88.0, 23.0, 36.0, 104.0, 26.0);
    assertThat(decoded.samples("spo2"))
        .extracting(Sample::flags)
        .containsExactly(List.of(), List.of(), List.of("motion"), List.of("motion"), List.of());
    assertThat(decoded.samples("spo2").get(2).quality()).isEqualTo(Quality.QUESTIONABLE);
    assertThat(decoded.samples().get(0).time())
        .isEqualTo(new DeviceTime.Local(LocalDateTime.of(2004, 1, 7, 11, 24, 50)));
    assertThat(decoded.events(Event.Kind.ALARM)).containsExactly("alarms off");
    assertThat(decoded.rejections()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "' 84*  70  30  SL',84,GOOD",
    "'---  ---  ---  SD',NaN,MISSING",
    "'  0*   0*  ---  LP PS',NaN,MISSING",
    "' 97  70  30  SO',97,INVALID",
    "' 97  70  30  QQ',97,QUESTIONABLE",
    "'197  70  30',197,INVALID"
  })
  void judgesAValueByItsCodes(String rest, double value, Quality quality) {
    assertThat(
            Transcript.of(driver(), Map.of(), "01-NOV-99 14:00:05  " + rest + "\r\n")
                .samples("spo2"))
        .extracting(Sample::value, Sample::quality)
        .containsExactly(tuple(value, quality));
  }

  @Test
  void aTrendPrintoutIsReadOnlyOnRequest() {
    String lines =
        """
        NPB-290 VERSION 1.0.0 TREND SpO2 Limit: 85-100% PR Limit: 40-170BPM
        01-NOV-99 10:00:00   91   60   30
        NPB-290 VERSION 1.0.0 CRC: 1A2B SpO2 Limit: 85-100% PR Limit: 40-170BPM
        01-NOV-99 14:00:00   98   60   30
        """;

    assertThat(Transcript.of(driver(), Map.of(), lines).values("spo2")).containsExactly(98.0);
    assertThat(Transcript.of(driver(), Map.of("trend", "true"), lines).values("spo2"))
        .containsExactly(91.0, 98.0);
  }
}
