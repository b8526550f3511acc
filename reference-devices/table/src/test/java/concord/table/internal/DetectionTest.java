package concord.table.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import concord.api.Decoder;
import concord.api.DeviceTime;
import concord.api.Driver;
import concord.api.Event;
import concord.api.InputFile;
import concord.api.Quality;
import concord.api.Recognition;
import concord.api.Rejection;
import concord.api.Sample;
import concord.api.UnreadableInputException;
import concord.testing.internal.RealData;
import concord.testkit.Transcript;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What is detected about a table, and what stops the read instead. */
class DetectionTest {
  private static final Driver DRIVER = new TableDriver();
  private static final Map<String, String> PRESSURE = Map.of("time", "t", "columns.po2", "p");

  @Test
  void tablesInRandomDialectsGiveTheirTruthWithNoSettingsAndWithThoseProposed() throws IOException {
    for (long seed = 0; seed < Long.getLong("tables", 400); seed++) {
      RandomTable table = new RandomTable(seed * 7919);
      byte[] file = table.bytes();
      String shown =
          "seed " + seed + ":\n" + new String(file, UTF_8).replace("\0", "").replace('\r', '\n');
      List<Recognition> found = DRIVER.recognise(InputFile.of("table", file), Map.of());
      assertThat(found).as(shown).hasSize(1);

      for (Map<String, String> settings :
          List.of(Map.<String, String>of(), found.get(0).settings())) {
        Transcript read = Transcript.of(DRIVER, settings, file);

        assertThat(read.values("spo2"))
            .as(shown)
            .isEqualTo(table.rows.stream().map(RandomTable.Truth::spo2).toList());
        assertThat(read.values("ptcco2").stream().mapToDouble(value -> value).toArray())
            .as(shown)
            .containsExactly(
                table.rows.stream().mapToDouble(RandomTable.Truth::ptcco2).toArray(),
                within(0.001));
        assertThat(read.samples("spo2").stream().map(sample -> sample.time().sinceZero()))
            .as(shown)
            .containsExactlyElementsOf(
                table.rows.stream()
                    .map(row -> new DeviceTime.Local(row.time()).sinceZero())
                    .toList());
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "t,p,Unit~1,200,hPa",
        "t;p;unit;T;unit~1;200;hPa;21;°C",
        "t,p,,q~1,200,hPa,5",
        "Unit,p,Unit,q,t~hPa,200,kPa,5,1",
        "t,p (0.001 mbar)~1,200000",
        "t,p (hPa) [A Ch.1]~1,200",
        "s,hPa~t,p~1,200",
        "t,p~s,hPa~1,200",
        "Oxygen unit: hPa~Air pressure unit: kPa~t,p~1,200",
        "# All pressures in hPa~t,p~1,200",
        "Units,hPa~t,p~1,200",
        "t,p (left)~1,150.012"
      })
  void aUnitCountsWhereverItIsStated(String table) {
    assertThat(read(PRESSURE, table).values("po2"))
        .singleElement()
        .satisfies(mmHg -> assertThat(mmHg).isCloseTo(150.012, within(0.001)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "t,p (%air sat.)~1,100 | %air sat.",
        "t,p [psi]~1,3 | psi",
        "t,p (furlong)~1,3 | furlong",
        "t,p,Unit~1,100,%a.s. | %a.s.",
        "t,p,Unit~1,200,hPa~2,20,%O2 | line 3",
        "t,p~s,µmol/L~1,250 | µmol/L",
        "Oxygen unit: %a.s.~t,p~1,100 | %a.s.",
        "t,p (mg/L)~1,8 | mg/L",
        "t,p (mm H2O)~1,8 | mm H2O",
        "t,p (air saturation)~1,98 | air saturation"
      })
  void aStatedUnitThatIsNotUnderstoodStopsTheRead(String table, String named) {
    assertThatThrownBy(() -> read(PRESSURE, table))
        .isInstanceOf(UnreadableInputException.class)
        .hasMessageContainingAll(named, "units = { po2");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "t,p (mmHg)~1,30~t,p (kPa)~2,4",
        "t,p~s,mmHg~1,30~t,p~s,kPa~2,4",
        "t,p~1,30~# Units: kPa~2,4"
      })
  void aLaterHeaderChangesTheUnit(String table) {
    for (Map<String, String> settings :
        List.of(PRESSURE, Map.of("time", "1", "columns.po2", "2"))) {
      assertThat(read(settings, table).values("po2"))
          .hasSize(2)
          .allSatisfy(mmHg -> assertThat(mmHg).isCloseTo(30, within(0.01)));
    }
  }

  @Test
  void eachBlockOfALabChartExportHasItsOwnStartAndUnits() {
    String block =
        "Interval=\t1 s~ExcelDateTime=\t%s\tx~TimeFormat=\tStartOfBlock~ChannelTitle=\tSpO2\ttcCO2~Range=\t100.0 %%\t10.00 kPa~UnitName=\t%%\t%s~0\t97\t%s\t#* gas on~";
    Transcript read =
        read(
            Map.of(),
            block.formatted("4.5336375e+04", "kPa", "4.00")
                + block.formatted("4.53365e+04", "mmHg", "30.0"));

    assertThat(read.values("ptcco2"))
        .hasSize(2)
        .allSatisfy(mmHg -> assertThat(mmHg).isCloseTo(30, within(0.01)));
    assertThat(read.samples("spo2"))
        .extracting(Sample::time)
        .containsExactly(local("2024-02-14T09:00"), local("2024-02-14T12:00"));
    assertThat(read.events(Event.Kind.NOTE)).containsExactly("* gas on", "* gas on");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SpO2=97, HR=61~SpO2=96, HR=62",
        "SpO2:97,HR:61~boot~SpO2:96,HR:62",
        " SpO2[97] HR[61]~ SpO2[96] HR[62]",
        "SpO2: 97 % HR: 61 bpm~SpO2: 96 % HR: 62 bpm",
        "Heart rate:61.00bpm / SpO2:97%~Heart rate:62.00bpm / SpO2:96%",
        "{\"spo2\": 97, \"hr\": 61}~{\"hr\": 62, \"spo2\": 96}",
        "09:00:00.100 -> SpO2=97 HR=61~09:00:01.100 -> SpO2=96 HR=62",
        "[Wed Feb 14 09:00:00.250 2024] SpO2,HR~[Wed Feb 14 09:00:00.300 2024] 97,61~[Wed Feb 14 09:00:01.300 2024] 96,62"
      })
  void whatFirmwareAndTerminalsPrintIsReadFromAFileAndFromAPort(String lines) {
    Transcript live = new Transcript();
    Decoder port = live.attach(DRIVER, Map.of());
    port.interrupted();
    port.accept((lines.replace("~", "\r\n") + "\r\n").getBytes(UTF_8));

    for (Transcript read : List.of(read(Map.of(), lines), live)) {
      assertThat(read.values("spo2")).containsExactly(97.0, 96.0);
      assertThat(read.values("pulse")).containsExactly(61.0, 62.0);
    }
  }

  @Test
  void positionsCountTheLineAsItStands() {
    assertThat(
            read(Map.of("time", "1", "columns.spo2", "4"), "09:00:00.100 -> SpO2: 97 HR: 61")
                .samples())
        .extracting(Sample::value, Sample::time)
        .containsExactly(tuple(97.0, new DeviceTime.TimeOfDay(LocalTime.parse("09:00:00.1"))));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "t | 23:59~24:00 | | 1",
        "t | 0:00~0:02 | | 2",
        "t | 59:59.5~00:00.0 | | 0.5",
        "t | 9:00~9:01 | | 60",
        "t | 9:00~9:01 | time_format=mm:ss | 1",
        "t | 0:00~0:01 | time_format=HH:mm | 60",
        "t_us | 1000~41000 | | 0.04",
        "t (days) | 0~0.5 | | 43200",
        "t | 90059~90100 | time_format=Hmmss | 1",
        "t | 0~16384 | tick_hz=32768 | 0.5",
        "t (min) | 0~0.5 | | 30",
        "t | 1707901200000000~1707901200250000 | | 0.25",
        "t | 739296.375~739296.375023148 | | 2",
        "t | 0.375~0.375011574 | | 1",
        "t | 01/02/2024 23:59:59~02/02/2024 00:00:01 | | 2",
        "t | 14.02.2409:00:01~14.02.2409:01:01 | | 60",
        "t | 240214 09.00.00~240214 09.00.07 | time_format=yyMMdd HH.mm.ss | 7",
        "t | 14_02_2024 9h00m00.5~14_02_2024 9h00m02.25 | time_format=%d_%m_%Y %Hh%Mm%S.%f | 1.75"
      })
  void readsTheStepBetweenTwoTimes(String name, String times, String setting, double seconds) {
    Map<String, String> settings = new HashMap<>(Map.of("time", "1", "columns.spo2", "s"));
    if (setting != null) {
      settings.put(setting.split("=", 2)[0], setting.split("=", 2)[1]);
    }
    List<Sample> samples =
        read(settings, name + ";s~" + times.replace("~", ";97~") + ";97").samples();

    assertThat(samples.get(1).time().sinceZero().minus(samples.get(0).time().sinceZero()))
        .isEqualTo(Duration.ofMillis(Math.round(seconds * 1000)));
  }

  @Test
  void aTimeThatIsNotKnownIsShownWithItsRemedy() {
    assertThatThrownBy(() -> read(PRESSURE, "t,p~9h00m,150~9h01m,150"))
        .hasMessageContainingAll("line 2", "'9h00m'", "time_format");
  }

  @Test
  void twoWholeNumbersAreNotTakenForOne() {
    Function<Map<String, String>, List<Double>> with =
        more -> {
          Map<String, String> settings = new HashMap<>(more);
          settings.put("columns.spo2", "1");
          return read(settings, "97,70~96,5").values("spo2");
        };

    assertThatThrownBy(() -> with.apply(Map.of()))
        .hasMessageContainingAll("97,70", "separator", "decimal");
    assertThat(with.apply(Map.of("separator", ","))).containsExactly(97.0, 96.0);
    assertThat(with.apply(Map.of("decimal", "comma"))).containsExactly(97.7, 96.5);
  }

  @Test
  void aNumberThatNamesAColumnIsNotTakenForAPosition() {
    assertThatThrownBy(() -> read(Map.of("time", "x", "columns.v", "1"), "x,1,2~0,5,6"))
        .hasMessageContaining("both a position and the name of column 2");
    assertThat(read(Map.of("time", "x", "columns.v", "#2"), "x,1,2~0,5,6").values("v"))
        .containsExactly(5.0);
  }

  @Test
  void aStatusColumnSetsTheQuality() {
    String table = "t,p,Status,T,Status,Code~1,150,OK,21,NotOK(5),0~2,150,NotOK(11),21,OK,4";

    assertThat(read(PRESSURE, table).samples())
        .extracting(Sample::quality)
        .containsExactly(Quality.GOOD, Quality.INVALID);
    assertThat(read(Map.of("time", "t", "columns.po2", "p", "status", "Code"), table).samples())
        .extracting(Sample::quality)
        .containsExactly(Quality.GOOD, Quality.QUESTIONABLE);
  }

  @Test
  void realPyroScienceLogsGiveWhatTheirMakersRead() throws IOException {
    Map<String, String> workbench =
        Map.of("date", "1", "time", "2", "date_order", "dmy", "columns.o2", "Oxygen");
    Transcript logger =
        Transcript.of(
            DRIVER,
            Map.of(
                "time",
                "1",
                "columns.po2",
                "mbar",
                "columns.phase",
                "dphi",
                "columns.temperature",
                "tempSample"),
            RealData.bytes("monitors/pyroscience_logger.txt"));

    assertThat(
            Transcript.of(
                    DRIVER, workbench, RealData.bytes("monitors/pyroscience_workbench_air.txt"))
                .samples())
        .extracting(Sample::value, Sample::quality)
        .containsExactly(
            tuple(19.862, Quality.GOOD), tuple(19.864, Quality.GOOD), tuple(19.863, Quality.GOOD));
    assertThat(
            Transcript.of(
                    DRIVER,
                    workbench,
                    RealData.bytes("monitors/pyroscience_workbench_uncalibrated.txt"))
                .samples())
        .hasSize(3)
        .noneMatch(sample -> sample.quality() == Quality.GOOD);
    assertThat(logger.values("po2").get(1)).isCloseTo(-6.915 * 0.750062, within(1e-4));
    assertThat(List.of(logger.values("phase").get(1), logger.values("temperature").get(1)))
        .containsExactly(53.061, 23.735);
    assertThat(logger.samples("po2").get(1).time()).isEqualTo(local("2023-03-15T09:30:21.167"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1 | SaO2,HR,PCO2 | spo2 pulse ptcco2",
        "600 | SaO2,PaO2,pCO2 | so2 po2 pco2",
        "1 | SpO2,SaO2,Pulse Rate | spo2 so2 pulse",
        "1 | SpO2 left,SpO2 right,SpO2 alarm | spo2_1 spo2_2 spo2_alarm",
        "1 | HR,PR,PI(%) | hr pulse pi",
        "1 | Oxygen (hPa),O2 (%air sat),SpO2 (V) | ptco2 o2_pct_air_sat spo2_v"
      })
  void plainHeadingsBecomeStandardChannels(int step, String headings, String channels) {
    assertThat(
            read(Map.of(), "time," + headings + "~0,90,60,40~" + step + ",90,60,40")
                .samples()
                .stream()
                .limit(3)
                .map(sample -> sample.channel().name()))
        .containsExactly(channels.split(" "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Date,Time,AM/PM,SpO2~2/14/2024,02:00:04,PM,97 | 2024-02-14T14:00:04",
        "Year,Month,Day,Hour,Minute,Second,SpO2~2024,2,14,9,0,4,97 | 2024-02-14T09:00:04",
        "Date of birth,Date,Time,SpO2~1951-05-02,2024-02-14,09:00:04,97 | 2024-02-14T09:00:04",
        "Date,Hour,Minute,Second,SpO2~2024-02-14,9,0,4,97 | 2024-02-14T09:00:04"
      })
  void aTimeInSeveralCellsIsPutTogether(String table, String time) {
    assertThat(read(Map.of(), table).samples())
        .extracting(Sample::time)
        .containsExactly(local(time));
  }

  @Test
  void aHeadingMayStateTheZoneOrFahrenheit() {
    assertThat(read(Map.of(), "Time (UTC),Temp_F~2024-02-14 09:00:00,77").samples())
        .extracting(Sample::time, Sample::value)
        .containsExactly(
            tuple(new DeviceTime.Absolute(Instant.parse("2024-02-14T09:00:00Z")), 25.0));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Time (ticks),SpO2~0,97 | tick_hz",
        "Time (1/100 s),SpO2~0,97 | tick_hz",
        "Time,SpO2~90058,97~90059,97~90100,97 | Hmmss",
        "Time,SpO2~2024-02-14 09:00:00 EST,97 | time_format",
        "t,Value,Unit~0,100,%a.s.~1,20,%O2 | changes from",
        "t,Sensor,SpO2~0,A,97~0,B,85~1,A,97~1,B,85 | several sources"
      })
  void whatCouldBeMisreadIsRefused(String table, String words) {
    assertThatThrownBy(() -> read(Map.of(), table)).hasMessageContaining(words);
  }

  @Test
  void aColumnWithTimesOfItsOwnIsNotGivenThoseOfAnother() {
    String table = "Time,SpO2,Time,tcPCO2~0,97,5,40~1,97,15,41";

    assertThat(read(Map.of(), table).samples("ptcco2")).isEmpty();
    assertThat(read(Map.of("time", "1", "columns.spo2", "SpO2"), table).events(Event.Kind.WARNING))
        .singleElement()
        .asString()
        .contains("time = 3");
    assertThat(read(Map.of("time", "3"), table).samples())
        .extracting(Sample::value, sample -> sample.time().sinceZero().toSeconds())
        .containsExactly(tuple(40.0, 5L), tuple(41.0, 15L));
  }

  @Test
  void aScaleInAHeadingMakesNoStandardChannelAndKilopascalsWithoutAUnitDrawAWarning() {
    assertThat(read(Map.of(), "t,PI (x10),tcPCO2 (mmHg x10)~0,25,400").samples())
        .hasSize(2)
        .allMatch(sample -> sample.channel().quantity().unit().isEmpty());
    assertThat(read(Map.of(), "t,tcPCO2~0,5.3").events(Event.Kind.WARNING))
        .singleElement()
        .asString()
        .contains("look like kPa");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "t,SpO2,HR,SpO2 Status~0,50,60,sensor off~1,97,60,OK",
        "SPO2=50, SPO2Valid=0, HR=60, HRvalid=1~SPO2=97, SPO2Valid=1, HR=60, HRvalid=1"
      })
  void aValuesOwnStatusConcernsItAlone(String table) {
    assertThat(read(Map.of(), table).samples("spo2"))
        .extracting(Sample::quality)
        .containsExactly(Quality.INVALID, Quality.GOOD);
    assertThat(read(Map.of(), table).samples("pulse"))
        .extracting(Sample::quality)
        .containsExactly(Quality.GOOD, Quality.GOOD);
  }

  @Test
  void aFirstRowWithAGarbledTimeDoesNotReplaceTheHeader() {
    Transcript read =
        read(Map.of("time", "1", "columns.po2", "2"), "t,p (hPa)~oops,200~2,200~3,200");

    assertThat(read.values("po2"))
        .hasSize(2)
        .allSatisfy(mmHg -> assertThat(mmHg).isCloseTo(150.01, within(0.01)));
    assertThat(read.rejections()).extracting(Rejection::line).containsExactly(2L);
  }

  @Test
  void whatOnlyLooksLikeAUnitOrAFactorChangesNothing() {
    assertThat(
            read(
                    Map.of("time", "t", "columns.spo2", "2", "columns.v", "3"),
                    "t,SpO2 (L/R),v (0.1 mg)~1,97,5")
                .samples())
        .extracting(Sample::value)
        .containsExactly(97.0, 5.0);
  }

  private static DeviceTime local(String text) {
    return new DeviceTime.Local(LocalDateTime.parse(text));
  }

  /** A tilde ends a line. */
  private static Transcript read(Map<String, String> settings, String table) {
    return Transcript.of(DRIVER, settings, table.replace('~', '\n') + "\n");
  }
}
