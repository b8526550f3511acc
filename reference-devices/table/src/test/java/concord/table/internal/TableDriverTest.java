package concord.table.internal;

import static java.lang.Double.NaN;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import concord.api.DeviceTime;
import concord.api.Driver;
import concord.api.Event;
import concord.api.Quality;
import concord.api.Rejection;
import concord.api.Sample;
import concord.testing.internal.RealData;
import concord.testkit.DriverContract;
import concord.testkit.Transcript;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TableDriverTest extends DriverContract {
  private static final String CLEAN = "Time,SpO2,Pulse\n09:25:02,97.5,61\n09:25:03,96,62\n";

  @Override
  protected Driver driver() {
    return new TableDriver();
  }

  @Override
  protected Map<String, String> settings() {
    return Map.of("time", "Time", "columns.spo2", "SpO2", "columns.pulse", "Pulse");
  }

  @Override
  protected byte[] example() {
    return (CLEAN + "09:25:04,95,63\n".repeat(30)).getBytes(UTF_8);
  }

  @Test
  void readsARealFileWithABlankHeaderCellAndAFooter() throws IOException {
    Transcript decoded =
        Transcript.of(
            driver(),
            Map.of("time", "1", "columns.spo2", "SpO2 2", "columns.so2", "SpO2 3"),
            RealData.bytes("hypoxia/100004.csv"));

    assertThat(decoded.values("spo2")).hasSize(1015).startsWith(98.0).endsWith(100.0);
    assertThat(decoded.samples("spo2").get(0).time())
        .isEqualTo(new DeviceTime.TimeOfDay(LocalTime.of(13, 11, 55)));
    assertThat(decoded.samples("so2"))
        .as("a column of zeros")
        .allMatch(sample -> sample.quality() == Quality.MISSING);
    assertThat(decoded.rejections()).containsExactly(new Rejection("has no readable time", 1017));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Time;SpO2;Pulse\n09:25:02;97,5;61\n09:25:03;96;62\n",
        "Time\tSpO2\tPulse\n09:25:02\t97,5\t61\n09:25:03\t９６\t62",
        "Time      SpO2  Pulse\n09:25:02  97.5  61\n09:25:03  96    62\n",
        "\"Time\",\"SpO2\",\"Pulse\"\n\"09:25:02\",\"97,5\",\"61\"\n\"09:25:03\",\"96\",\"62\"\n",
        "Time SpO2 Pulse study\nsep=,\n\n,,\nTime,SpO2,Pulse\n09:25:02,97.5,61\n,,\n09:25:03,96,62\nTotal,193.5,123\n",
        " time , spo2 (%) , PULSE [bpm] \n 9:25:02 AM , 97.5 % , 61 bpm\n09:25:03 , 96% , 62\n",
        "# Time,SpO2,Pulse\n09:25:02,97.5,61\n# moved\n09:25:03,96,62\n",
        "Time,SpO2,Pulse\n09:25:02,97.5,61\nPulse,Time,SpO2\n62,09:25:03,96\n",
        "Time,Note,SpO2,Pulse,\n09:25:02,\"two,\n\"\"lines\"\"\",97.5,61,\n09:25:03,5\" cuff,96,62,\n",
        "Time,SpO2,Pulse\n09:25:01,\"9\n09:25:02,9.75e1,61\n09:25:03,+96,062\n"
      })
  void aFileAsPeopleSaveItGivesTheCleanFilesResult(String saved) {
    assertThat(Transcript.of(driver(), settings(), saved).samples())
        .hasSize(4)
        .isEqualTo(Transcript.of(driver(), settings(), CLEAN).samples());
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "Run 4\nt\tvalue\n"})
  void columnsByPositionNeedNoHeader(String above) {
    Transcript decoded =
        Transcript.of(
            driver(),
            Map.of("time", "1", "columns.phase", "2"),
            above + "0.625\t-14.9\n1.5\t-15.25\nend\tof file\n2\t-16\n");

    assertThat(decoded.values("phase")).containsExactly(-14.9, -15.25, -16.0);
    assertThat(decoded.samples().get(0).time())
        .isEqualTo(new DeviceTime.Elapsed(Duration.ofMillis(625)));
  }

  @Test
  void missingIsNeverZeroAndNonsenseIsNeverGood() {
    Transcript decoded =
        Transcript.of(
            driver(),
            Map.of("time", "t", "columns.spo2", "s", "missing", "-999"),
            "t,s\n1,\n2,--\n3,NA\n4,0\n5,-999\n6,ERR\n7,127\n8,9 7\n");

    assertThat(decoded.values("spo2")).containsExactly(NaN, NaN, NaN, NaN, NaN, NaN, 127.0, NaN);
    assertThat(decoded.samples()).noneMatch(sample -> sample.quality() == Quality.GOOD);
    assertThat(decoded.events(Event.Kind.WARNING))
        .singleElement()
        .asString()
        .startsWith("line 7 is the first");
  }

  @Test
  void aFileCutOffInItsLastLineGivesNoShortenedNumber() {
    assertThat(Transcript.of(driver(), settings(), CLEAN + "09:25:04,9").values("spo2"))
        .containsExactly(97.5, 96.0);
  }

  @ParameterizedTest
  @CsvSource({"CO2 (kPa),5.3,''", "CO2,5.3 kPa,''", "CO2,5.3,kPa"})
  void convertsKilopascals(String header, String cell, String unit) {
    Map<String, String> settings =
        Map.of("time", "t", "columns.ptcco2", "CO2", "units.ptcco2", unit);

    assertThat(
            Transcript.of(driver(), settings, "t," + header + "\n1," + cell + "\n")
                .values("ptcco2")
                .get(0))
        .isCloseTo(5.3 * 7.50062, within(1e-4));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2024-03-25T14:05:06",
        "2024/03/25 14:05:06.000",
        "25.03.2024 14:05:06",
        "25/03/24 14:05:06",
        "3/25/2024 2:05:06 PM",
        "25-Mar-24 14:05:06",
        "March 25, 2024 2:05:06 pm"
      })
  void readsDatesAsTheyAreWritten(String written) {
    assertThat(timeOf(written, Map.of()))
        .isEqualTo(new DeviceTime.Local(LocalDateTime.of(2024, 3, 25, 14, 5, 6)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2024-03-25T14:05:06Z",
        "2024-03-25 10:05:06-04:00",
        "1711375506",
        "1711375506000"
      })
  void readsMomentsThatNeedNoZone(String written) {
    assertThat(timeOf(written, Map.of()))
        .isEqualTo(new DeviceTime.Absolute(Instant.parse("2024-03-25T14:05:06Z")));
  }

  @Test
  void asksWhereItWouldHaveToGuess() {
    assertThatThrownBy(() -> timeOf("01/02/2024 09:00:00", Map.of()))
        .hasMessageContainingAll("line 2", "01/02/2024", "date_order");
    assertThatThrownBy(() -> timeOf("45376.5", Map.of())).hasMessageContaining("time_unit");
    assertThatThrownBy(
            () -> Transcript.of(driver(), settings(), "Time\tSpO2\tPulse\n09:25:02\t1,234\t61\n"))
        .hasMessageContaining("Set decimal");

    assertThat(timeOf("01/02/2024 09:00:00", Map.of("date_order", "dmy")))
        .isEqualTo(new DeviceTime.Local(LocalDateTime.of(2024, 2, 1, 9, 0)));
    assertThat(timeOf("45376.5", Map.of("time_unit", "excel-days")))
        .isEqualTo(new DeviceTime.Local(LocalDateTime.of(2024, 3, 25, 12, 0)));
  }

  @Test
  void namesAColumnThatIsAbsentOrDoubled() {
    assertThatThrownBy(() -> Transcript.of(driver(), settings(), CLEAN.replace("Pulse", "HR")))
        .hasMessage("there is no column 'Pulse'. The columns are: Time, SpO2, HR");
    assertThatThrownBy(
            () -> Transcript.of(driver(), settings(), "Time,SpO2,SpO2,Pulse\n09:25:02,97,96,61\n"))
        .hasMessageContaining("columns 2 and 3 are all named 'SpO2'");
  }

  private DeviceTime timeOf(String written, Map<String, String> more) {
    Map<String, String> settings = new HashMap<>(more);
    settings.putAll(Map.of("time", "when", "columns.spo2", "s"));
    return Transcript.of(driver(), settings, "when;s\n" + written + ";97\n")
        .samples()
        .get(0)
        .time();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "t,p\n,kPa\n1,5.3\n",
        "t,p\n[s],[kPa]\n1,5.3\n",
        "t,p[kPa]04.0:06.0\n1,5.3\n",
        "t,p in kPa (left)\n1,5.3\n",
        "t,p\ns,kPa\nt,p\ns,kPa\n1,5.3\n"
      })
  void kilopascalsAreConvertedWhereverTheHeadingStatesThem(String table) {
    for (String time : List.of("1", "t")) {
      assertThat(
              Transcript.of(driver(), Map.of("time", time, "columns.ptcco2", "2"), table)
                  .values("ptcco2"))
          .singleElement()
          .satisfies(mmHg -> assertThat(mmHg).isCloseTo(39.753, within(0.001)));
    }
  }

  @Test
  void timesThatASpreadsheetHasSpoiledDoNotPassInSilence() {
    Map<String, String> settings = Map.of("time", "t", "columns.spo2", "s");

    assertThatThrownBy(() -> Transcript.of(driver(), settings, "t,s\n12:59:59,97\n01:00:00,96\n"))
        .hasMessageContaining("12-hour clock");

    for (String rows : List.of("9:58,97\n9:59,96\n", "3/31/2025 9:00,97\n3/31/2025 9:00,96\n")) {
      assertThat(Transcript.of(driver(), settings, "t,s\n" + rows).events(Event.Kind.WARNING))
          .singleElement()
          .asString()
          .contains("read as hours and minutes");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {",", "96,61,5", "NA,NA"})
  void aRowWithoutValuesTakesItsTurnWhereRowsKeepTheTime(String row) {
    Transcript read =
        Transcript.of(
            driver(),
            Map.of("interval_s", "2", "columns.spo2", "s"),
            "s,p\n,\n97,60\n" + row + "\n\n95,62\n");

    assertThat(read.samples())
        .filteredOn(sample -> sample.quality() == Quality.GOOD)
        .extracting(Sample::time)
        .containsExactly(
            new DeviceTime.Counter(Duration.ZERO), new DeviceTime.Counter(Duration.ofSeconds(4)));
  }

  @Test
  void aSaturationWrittenAsAFractionIsNotGood() {
    Transcript read =
        Transcript.of(driver(), Map.of("time", "t", "columns.spo2", "s"), "t,s\n1,0.97\n");

    assertThat(read.samples()).extracting(Sample::quality).containsExactly(Quality.INVALID);
    assertThat(read.events(Event.Kind.WARNING)).singleElement().asString().contains("fraction");
  }
}
