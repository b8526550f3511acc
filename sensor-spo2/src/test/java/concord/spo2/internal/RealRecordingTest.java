package concord.spo2.internal;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import concord.api.DeviceTime;
import concord.api.Quality;
import concord.api.Sample;
import concord.testing.internal.RealData;
import concord.testkit.Transcript;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Ten minutes from a commercial oximeter, with that device's own pulse (the vital_sqi authors). */
class RealRecordingTest {
  private final NavigableMap<Long, Double> devicePulse = new TreeMap<>();
  private List<String> lines;

  @BeforeEach
  void read() throws IOException {
    lines = Files.readAllLines(RealData.file("ppg/ppg_smartcare.csv"));
    lines.stream()
        .skip(1)
        .map(line -> line.split(",", -1))
        .forEach(cells -> devicePulse.put(Long.valueOf(cells[0]), Double.valueOf(cells[3])));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 4})
  void robustIsGoodMostOfTheTimeAndRightWhenItIs(int everyNthLine) {
    List<Sample> good =
        decode("robust", everyNthLine).samples("pulse").stream()
            .filter(pulse -> pulse.quality() == Quality.GOOD)
            .toList();

    assertThat(good.size())
        .isGreaterThanOrEqualTo((int) Math.ceil(0.8 * devicePulse.lastKey() / 1000));
    assertThat(percentClose(good)).isGreaterThanOrEqualTo(97);
  }

  @Test
  void kimMatchesWhatSciPyFinds() {
    Transcript decoded = decode("kim", 1);

    List<Double> ratios = decoded.values("ratio").stream().sorted().toList();
    assertThat(percentClose(decoded.samples("pulse"))).isCloseTo(90.6, within(2.0));
    assertThat(ratios.get(ratios.size() / 2)).isCloseTo(0.69, within(0.01));
  }

  private Transcript decode(String method, int everyNthLine) {
    return Transcript.of(
        new Spo2Driver(),
        Map.of("method", method, "time", "TIMESTAMP_MS", "red", "RED_ADC", "ir", "IR_ADC"),
        IntStream.range(0, lines.size())
            .filter(at -> at % everyNthLine == 0)
            .mapToObj(lines::get)
            .collect(joining("\n")));
  }

  private double percentClose(List<Sample> pulses) {
    return 100.0
        * pulses.stream()
            .filter(
                pulse ->
                    Math.abs(
                            pulse.value()
                                - devicePulse
                                    .floorEntry(
                                        ((DeviceTime.Counter) pulse.time()).count().toMillis())
                                    .getValue())
                        <= 5)
            .count()
        / pulses.size();
  }
}
