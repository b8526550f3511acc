package concord.radiometer.internal.tcm;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import concord.api.DeviceTime;
import concord.api.Driver;
import concord.api.Event;
import concord.api.Quality;
import concord.api.Sample;
import concord.testkit.DriverContract;
import concord.testkit.Transcript;
import java.time.Duration;
import java.time.LocalTime;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/**
 * Columns 6 to 12 are as the TOSCA 500's manual shows them; the first five are inferred from their
 * pattern.
 */
class TcmDriverTest extends DriverContract {
  private static final String HEADING =
      "Time,PCO2[mmHg]030:050,PCO2s,SpO2[%]085:100,SpO2s,PR[bpm]050:150,PRs,HPWR[mW]256,Perf.Index[%],Temp[C]42.0,Timer,Mode,\r\n";

  @Override
  protected Driver driver() {
    return new TcmDriver();
  }

  @Override
  protected byte[] example() {
    return (HEADING
            + """
        10:00:00,053,N,---,N,---,N,---,--.-,41.9,02:15,C,
        10:00:02,012,N,097,N,087,N,252,12.3,41.9,02:15,P,
        10:00:04,041,N,097,N,160,A,252,12.3,41.9,02:15,M,
        10:00:06,EEE,N,097,N,087,N,252,12.3,41.9,02:15,M,
        10:00:08,040,N,097,N,087,N,252,12.3,41.9,02:15,?,
        """
            + HEADING.replace("[mmHg]030:050", "[kPa]04.0:06.7")
            + "10:00:10,05.3,N,097,N,087,N,252,12.3,41.9,02:15,M,\r\n")
        .getBytes(US_ASCII);
  }

  @Test
  void takesNamesAndUnitsFromTheHeadingAndCountsOnlyMeasuringMode() {
    Transcript decoded = Transcript.of(driver(), Map.of(), example());

    assertThat(decoded.samples("ptcco2"))
        .extracting(Sample::quality, Sample::flags)
        .containsExactly(
            tuple(Quality.INVALID, List.of("calibrating")),
            tuple(Quality.INVALID, List.of("pre_measurement")),
            tuple(Quality.GOOD, List.of()),
            tuple(Quality.MISSING, List.of()),
            tuple(Quality.INVALID, List.of("not_measuring")),
            tuple(Quality.GOOD, List.of()));
    assertThat(decoded.values("ptcco2").get(5)).isCloseTo(39.753, within(0.001));
    assertThat(decoded.samples())
        .filteredOn(
            sample -> sample.time().equals(new DeviceTime.TimeOfDay(LocalTime.of(10, 0, 4))))
        .extracting(sample -> sample.channel().name(), Sample::value)
        .containsExactlyInAnyOrder(
            tuple("ptcco2", 41.0),
            tuple("spo2", 97.0),
            tuple("pulse", 160.0),
            tuple("heating_power", 252.0),
            tuple("pi", 12.3),
            tuple("temperature", 41.9));
    assertThat(decoded.events(Event.Kind.ALARM)).containsExactly("PR alarm", "no alarm");
    assertThat(decoded.rejections()).isEmpty();
  }

  @Test
  void rowsUnderADamagedHeadingAreInDoubtUntilAWholeOneComes() {
    String row = "10:00:04,041,N,097,N,087,N,252,12.3,41.9,02:15,M,\r\n";
    String lostItsStart = HEADING.replace("Time,PCO2[mmHg]030:050", "a]04.0:06.7");
    for (String damaged : List.of(lostItsStart, HEADING.replace("Mode", "Mde"))) {
      assertThat(
              Transcript.of(driver(), Map.of(), HEADING + row + damaged + row + HEADING + row)
                  .samples("ptcco2"))
          .extracting(Sample::quality)
          .containsExactly(Quality.GOOD, Quality.QUESTIONABLE, Quality.GOOD);
    }
  }

  @Test
  void aLineThatLostACellCountsForNothing() {
    assertThat(
            Transcript.of(
                    driver(),
                    Map.of(),
                    HEADING + "10:00:04,041,N097,N,160,A,252,12.3,41.9,02:15,M,\r\n")
                .samples())
        .noneMatch(sample -> sample.quality() == Quality.GOOD);
  }

  @Test
  void settingsDescribeAMonitorWithoutAHeading() {
    Map<String, String> settings =
        Map.of(
            "columns.ptco2",
            "1",
            "columns.ptcco2",
            "2",
            "units.ptcco2",
            "kPa",
            "separator",
            "~",
            "missing",
            "999",
            "mode",
            "3",
            "measuring",
            "OK",
            "interval_s",
            "2");

    Transcript decoded = Transcript.of(driver(), settings, "80~5,0~OK\n999~5,0~OK\n150~0,1~CAL\n");

    assertThat(decoded.samples("ptco2"))
        .extracting(Sample::value, Sample::quality)
        .containsExactly(
            tuple(80.0, Quality.GOOD),
            tuple(Double.NaN, Quality.MISSING),
            tuple(150.0, Quality.INVALID));
    assertThat(decoded.values("ptcco2").get(0)).isCloseTo(37.503, within(0.001));
    assertThat(decoded.samples("ptco2").get(2).time())
        .isEqualTo(new DeviceTime.Counter(Duration.ofSeconds(4)));
    assertThatThrownBy(() -> Transcript.of(driver(), Map.of(), "80,5.0,OK\n"))
        .hasMessageContaining("Give the columns by position");
  }
}
