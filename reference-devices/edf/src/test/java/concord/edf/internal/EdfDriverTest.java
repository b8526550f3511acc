package concord.edf.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import concord.api.DeviceTime;
import concord.api.Driver;
import concord.api.Event;
import concord.api.Quality;
import concord.api.Sample;
import concord.testing.internal.RealData;
import concord.testkit.FileDriverContract;
import concord.testkit.Transcript;
import java.io.IOException;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EdfDriverTest extends FileDriverContract {
  private static final LocalDateTime START = LocalDateTime.of(2024, 2, 14, 9, 0);

  @Override
  protected Driver driver() {
    return new EdfDriver();
  }

  @Override
  protected byte[] example() {
    return new Edf().bytes();
  }

  @ParameterizedTest
  @CsvSource({
    "PulseOximetry3.EDF, 546, 94.4505, 2023-08-26T05:52:59",
    "annotations_and_signals2.edf, 3600, 93.1903, 2009-03-07T00:00:00",
    "Discontinuous2.edf, 2748, 94.3322, 2023-08-26T02:05:23"
  })
  void realFilesGiveWhatAnotherParserFound(String name, int count, double mean, LocalDateTime start)
      throws IOException {
    List<Sample> saturations =
        Transcript.of(driver(), Map.of(), RealData.bytes("formats/" + name)).samples("spo2");

    assertThat(saturations).hasSize(count).allMatch(sample -> sample.quality() == Quality.GOOD);
    assertThat(saturations.stream().mapToDouble(Sample::value).average().orElseThrow())
        .isCloseTo(mean, within(1e-4));
    assertThat(saturations.get(0).time()).isEqualTo(new DeviceTime.Local(start));
  }

  @Test
  void gapsStayGapsAndAnnotationsBecomeEvents() {
    Transcript read = Transcript.of(driver(), Map.of(), example());

    assertThat(read.samples("spo2"))
        .extracting(Sample::time)
        .startsWith(at(0), at(1), at(2), at(3), at(60), at(61));
    assertThat(read.values("spo2")).startsWith(97.0, 96.5, 97.0);
    assertThat(read.waveforms())
        .hasSize(5)
        .allSatisfy(block -> assertThat(block.rateHz()).isEqualTo(10));
    assertThat(read.all())
        .asInstanceOf(InstanceOfAssertFactories.LIST)
        .contains(new Event(Event.Kind.NOTE, "Gas on", at(61)));
  }

  @Test
  void thePatientsNameAndBirthDateStayInTheBytes() {
    assertThat(Transcript.of(driver(), Map.of(), example()).all().toString())
        .doesNotContain("NAME", "1951");
  }

  @Test
  void bdfHasThreeBytesToASample() {
    Edf bdf = new Edf();
    bdf.sampleBytes = 3;

    assertThat(Transcript.of(driver(), Map.of(), bdf.bytes()).samples())
        .isEqualTo(Transcript.of(driver(), Map.of(), example()).samples());
  }

  @Test
  void aStartWithColonsAndSixtySecondsAndNoCountOfRecordsIsRead() {
    Edf odd = new Edf();
    odd.time = "08:59:60";
    odd.records = "-1";

    assertThat(Transcript.of(driver(), Map.of(), odd.bytes()).all())
        .isEqualTo(Transcript.of(driver(), Map.of(), example()).all());
  }

  @Test
  void recordsBeyondTheStatedNumberAreNotRead() {
    Edf longer = new Edf();
    longer.records = "2";
    Transcript read = Transcript.of(driver(), Map.of(), longer.bytes());

    assertThat(read.values("spo2")).hasSize(4);
    assertThat(read.events(Event.Kind.WARNING))
        .singleElement()
        .asString()
        .contains("more bytes follow");
  }

  @Test
  void aSignalWithoutAScaleIsLeftOut() {
    Edf flat = new Edf();
    flat.digitalMax = "0";
    Transcript read = Transcript.of(driver(), Map.of(), flat.bytes());

    assertThat(read.samples()).isEmpty();
    assertThat(read.events(Event.Kind.WARNING))
        .singleElement()
        .asString()
        .contains("'SaO2'", "no scale");
  }

  @Test
  void aSignalInAnotherUnitIsNoSaturation() {
    Edf volts = new Edf();
    volts.unit = "mV";

    assertThat(Transcript.of(driver(), Map.of(), volts.bytes()).samples("spo2")).isEmpty();
    assertThatThrownBy(() -> Transcript.of(driver(), Map.of("columns.spo2", "SaO2"), volts.bytes()))
        .hasMessageContaining("is in mV");
    assertThatThrownBy(() -> Transcript.of(driver(), Map.of("columns.spo2", "Sat"), example()))
        .hasMessageContaining("The signals are: SaO2, Pleth");
  }

  private static DeviceTime at(int seconds) {
    return new DeviceTime.Local(START.plusSeconds(seconds));
  }

  /**
   * Five records of two seconds, with a gap after the second, laid out by the format's
   * specification.
   */
  private static final class Edf {
    int sampleBytes = 2;
    String time = "09.00.00";
    String records = "5";
    String digitalMax = "1000";
    String unit = "%";

    byte[] bytes() {
      StringBuilder file =
          new StringBuilder(fields(8, sampleBytes == 2 ? "0" : "\u00ffBIOSEMI"))
              .append(fields(80, "X F 02-MAY-1951 NAME", "Startdate 14-FEB-2024 X X X"))
              .append(fields(8, "14.02.24", time, "1024"))
              .append(fields(44, "EDF+D"))
              .append(fields(8, records, "2"))
              .append(fields(4, "3"))
              .append(fields(16, "SaO2", "Pleth", "EDF Annotations"))
              .append(fields(80, "", "", ""))
              .append(fields(8, unit, "", ""))
              .append(
                  fields(
                      8,
                      "0",
                      "-1",
                      "-1",
                      "100",
                      "1",
                      "1",
                      "0",
                      "-100",
                      "-32768",
                      digitalMax,
                      "100",
                      "32767"))
              .append(fields(80, "", "", ""))
              .append(fields(8, "2", "20", "15"))
              .append(fields(32, "", "", ""));
      for (int onset : new int[] {0, 2, 60, 62, 64}) {
        IntStream.concat(IntStream.of(970, 965), IntStream.range(-10, 10))
            .forEach(
                value ->
                    IntStream.range(0, sampleBytes)
                        .forEach(at -> file.append((char) ((value >> (8 * at)) & 0xff))));
        String texts =
            "+" + onset + "\u0014\u0014\0" + (onset == 60 ? "+61\u00152\u0014Gas on\u0014\0" : "");
        file.append(texts).append("\0".repeat(15 * sampleBytes - texts.length()));
      }
      return file.toString().getBytes(ISO_8859_1);
    }

    private static String fields(int width, String... texts) {
      return Stream.of(texts)
          .map(text -> text + " ".repeat(width - text.length()))
          .collect(joining());
    }
  }
}
