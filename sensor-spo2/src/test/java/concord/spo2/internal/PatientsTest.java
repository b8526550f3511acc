package concord.spo2.internal;

import static org.assertj.core.api.Assertions.assertThat;

import concord.api.Quality;
import concord.testing.internal.RealData;
import concord.testkit.Transcript;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The pulse of real people, against an ECG or a chest strap. */
class PatientsTest {
  /** Intensive-care patients of the BIDMC data set (Pimentel and others, 2016). */
  @Test
  void inIntensiveCare() {
    PulseScore score =
        total(
            "01 05 07 09 11 13 15 19 21 23 24 25 27 29 31 33 35 37 39 41 43 45 47 49 51 53",
            patient -> patient(patient, "robust"));

    assertThat(score.goodPercent()).isGreaterThanOrEqualTo(90);
    assertThat(score.farOffPercent()).isLessThanOrEqualTo(1);
    assertThat(score.beatF1()).isGreaterThanOrEqualTo(97);
  }

  @ParameterizedTest
  @ValueSource(strings = {"robust", "kim"})
  void anUnevenRhythmIsSeldomFarOffAndGood(String method) {
    assertThat(total("24 33 39 41 53", patient -> patient(patient, method)).farOffPercent())
        .isLessThanOrEqualTo(3);
  }

  @ParameterizedTest
  @ValueSource(strings = {"robust", "kim"})
  void bigeminyDoesNotReadAsHalfItsRate(String method) {
    assertThat(
            decode("bidmc/41_light.csv", Map.of("rate", "62.5", "ppg", "ppg", "method", method))
                .samples("pulse"))
        .filteredOn(pulse -> Math.abs(pulse.time().sinceZero().toSeconds() - 95) <= 1)
        .hasSize(3)
        .allMatch(
            pulse ->
                method.equals("robust")
                    ? pulse.quality() == Quality.GOOD && Math.abs(pulse.value() - 101) < 10
                    : pulse.quality() != Quality.GOOD || pulse.value() > 90);
  }

  /** A finger on a phone's camera (Hoffman and others, 2022). The truth trails the light by 3 s. */
  @Test
  void inHypoxia() {
    PulseScore score =
        total(
            "100001_left 100001_right 100002_left 100002_right 100003_left 100003_right",
            finger -> {
              double[] truth = column("phonecam/" + finger.substring(0, 6) + "_truth.csv", 2);
              return PulseScore.ofPulse(
                  decode(
                      "phonecam/" + finger + ".csv", Map.of("rate", "30", "red", "r", "ir", "g")),
                  column("phonecam/" + finger + ".csv", 0).length / 30,
                  seconds -> seconds + 3 < truth.length ? truth[(int) seconds + 3] : Double.NaN);
            });

    assertThat(score.goodPercent()).isGreaterThanOrEqualTo(90);
    assertThat(score.farOffPercent()).isLessThanOrEqualTo(0.7);
  }

  /** Phones that drop frames (Neshitov and others, 2021). */
  @Test
  void onPhones() {
    PulseScore score =
        total(
            "01 03 05 07 09 11 13 15 17 19 21",
            recording -> {
              String light = "welltory/" + recording + "_light.csv";
              double[] beats = column("welltory/" + recording + "_beats.csv", 0);
              Transcript decoded = decode(light, Map.of("ppg", "ppg"));
              return PulseScore.ofPulse(
                      decoded,
                      (int) DoubleStream.of(column(light, 0)).max().orElseThrow() / 1000,
                      seconds -> PulseScore.rateAround(seconds, beats, beat -> true))
                  .plus(PulseScore.ofBeats(decoded, beats));
            });

    assertThat(score.goodPercent()).isGreaterThanOrEqualTo(62);
    assertThat(score.farOffPercent()).isLessThanOrEqualTo(1);
  }

  private static PulseScore patient(String patient, String method) {
    double[] beats = column("bidmc/" + patient + "_beats.csv", 0);
    double[] confirmed = column("bidmc/" + patient + "_beats.csv", 1);
    Transcript decoded =
        decode(
            "bidmc/" + patient + "_light.csv",
            Map.of("rate", "62.5", "ppg", "ppg", "method", method));
    return PulseScore.ofPulse(
            decoded,
            480,
            seconds -> PulseScore.rateAround(seconds, beats, beat -> confirmed[beat] == 1))
        .plus(PulseScore.ofBeats(decoded, beats));
  }

  private static PulseScore total(String names, Function<String, PulseScore> score) {
    PulseScore total =
        Stream.of(names.split(" ", -1)).map(score).reduce(PulseScore.NONE, PulseScore::plus);
    System.out.println(names + ": " + total);
    return total;
  }

  private static Transcript decode(String file, Map<String, String> settings) {
    return Transcript.of(new Spo2Driver(), settings, text(file));
  }

  private static double[] column(String file, int index) {
    return text(file)
        .lines()
        .skip(1)
        .map(line -> line.split(",", -1)[index])
        .mapToDouble(cell -> cell.isEmpty() ? Double.NaN : Double.parseDouble(cell))
        .toArray();
  }

  private static String text(String file) {
    try {
      return Files.readString(RealData.file("pulse/" + file));
    } catch (IOException fault) {
      throw new UncheckedIOException(fault);
    }
  }
}
