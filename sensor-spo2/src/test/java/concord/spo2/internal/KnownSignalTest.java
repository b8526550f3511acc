package concord.spo2.internal;

import static java.util.stream.Collectors.averagingDouble;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import concord.api.DeviceTime;
import concord.api.Quality;
import concord.api.Range;
import concord.api.Sample;
import concord.testkit.Transcript;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class KnownSignalTest {
  static Stream<Arguments> pulsesAndRates() {
    return Stream.of(30, 41, 60, 95, 140, 185, 220)
        .flatMap(pulse -> Stream.of(25, 100, 1000).map(rate -> Arguments.of(pulse, rate)));
  }

  @ParameterizedTest
  @MethodSource("pulsesAndRates")
  void robustFindsPulseAndRatio(int pulse, int rateHz) {
    double ratio = pulse % 2 == 0 ? 0.5 : 1.6;
    Transcript decoded =
        decode(Map.of(), KnownLight.lines("red,ir", rateHz, 25, KnownLight.finger(pulse, ratio)));

    assertThat(good(decoded, "pulse"))
        .hasSize(17)
        .allSatisfy(value -> assertThat(value).isCloseTo(pulse, within(1.0)));
    assertThat(good(decoded, "ratio"))
        .hasSize(17)
        .allSatisfy(value -> assertThat(value).isCloseTo(ratio, withinPercentage(2)));
  }

  @ParameterizedTest
  @CsvSource({"120,30", "100,33", "140,45"})
  void fastBreathingDoesNotPassForThePulse(int pulse, int breaths) {
    DoubleFunction<double[]> finger = KnownLight.finger(pulse, 0.6);
    String lines =
        KnownLight.lines(
            "red,ir",
            50,
            30,
            seconds ->
                DoubleStream.of(finger.apply(seconds))
                    .map(count -> count * (1 + 0.012 * Math.sin(Math.PI * breaths / 30 * seconds)))
                    .toArray());

    assertThat(decode(Map.of(), lines).values("pulse"))
        .hasSize(22)
        .allSatisfy(value -> assertThat(value).isCloseTo(pulse, within(2.0)));
  }

  @ParameterizedTest
  @ValueSource(ints = {60, 80, 100})
  void aSecondWaveInMidBeatDoesNotDoubleThePulse(int pulse) {
    // Such a wave could be a weaker beat, so the pulse may be withheld. It must not be good and
    // wrong.
    String lines =
        KnownLight.lines(
            "red,ir",
            50,
            20,
            seconds -> {
              double turn = 2 * Math.PI * seconds * pulse / 60;
              double blood = 0.006 * Math.cos(turn) + 0.01 * Math.cos(2 * turn);
              return new double[] {80_000 * Math.exp(-0.6 * blood), 150_000 * Math.exp(-blood)};
            });

    assertThat(decode(Map.of(), lines).samples("pulse"))
        .hasSize(12)
        .allMatch(
            sample -> sample.quality() != Quality.GOOD || Math.abs(sample.value() - pulse) < 1);
  }

  @ParameterizedTest
  @CsvSource({"0.42,0.35", "0.38,0.55"})
  void aWeakWaveThatMayBeAReflectionOrABeatLeavesTheCountInDoubt(double delay, double height) {
    DoubleUnaryOperator wave = since -> Math.exp(-Math.pow((since - 0.2) / 0.06, 2) / 2);
    String lines =
        KnownLight.lines(
            "red,ir",
            100,
            20,
            seconds -> {
              double blood =
                  0.02
                      * (wave.applyAsDouble(seconds % 1)
                          + height * wave.applyAsDouble(seconds % 1 - delay));
              return new double[] {80_000 * Math.exp(-0.6 * blood), 150_000 * Math.exp(-blood)};
            });

    assertThat(decode(Map.of(), lines).samples("pulse"))
        .hasSize(12)
        .allMatch(pulse -> pulse.flags().contains("uncertain_count"));
  }

  @Test
  void redLightOfAFewCountsGivesNoGoodRatio() {
    Transcript decoded =
        decode(Map.of(), changed(75, (light, noise) -> new double[] {light[0] / 700, light[1]}));

    assertThat(good(decoded, "pulse")).isNotEmpty();
    assertThat(good(decoded, "ratio")).isEmpty();
  }

  @Test
  void inAtrialFibrillationTheValuesAreGoodAndFlagged() {
    Random random = new Random(1);
    double[] onsets =
        DoubleStream.iterate(0, onset -> onset + 0.52 + 0.42 * random.nextDouble())
            .limit(200)
            .toArray();

    Transcript decoded =
        decode(
            Map.of(),
            KnownLight.lines(
                "red,ir",
                100,
                108,
                KnownLight.finger(KnownLight.beatsOfOneShape(onsets, 0.52), 0.6)));

    assertThat(good(decoded, "ratio"))
        .hasSizeGreaterThan(95)
        .allSatisfy(value -> assertThat(value).isCloseTo(0.6, withinPercentage(2)));
    assertThat(decoded.samples("pulse").stream().filter(pulse -> pulse.quality() == Quality.GOOD))
        .hasSizeGreaterThan(90)
        .anyMatch(pulse -> pulse.flags().contains("irregular"))
        .allSatisfy(
            pulse ->
                assertThat(pulse.value())
                    .isCloseTo(
                        PulseScore.rateAround(
                            (double) pulse.time().sinceZero().toSeconds(), onsets, beat -> true),
                        within(5.0)));
  }

  @ParameterizedTest
  @ValueSource(ints = {55, 75, 110})
  void anEvenPulseIsFoundInNoiseThatHidesItsUpstrokes(int pulse) {
    Transcript decoded =
        decode(
            Map.of(),
            changed(pulse, (light, noise) -> new double[] {light[0], light[1] + 500 * noise}));

    assertThat(good(decoded, "pulse"))
        .hasSizeGreaterThan(45)
        .allSatisfy(value -> assertThat(value).isCloseTo(pulse, within(10.0)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"robust", "kim", "golemi"})
  void weakRedLightCostsTheRatioAndNotThePulse(String method) {
    Transcript decoded =
        decode(
            Map.of("method", method, "cycle_s", "20"),
            changed(75, (light, noise) -> new double[] {300 + 20 * noise, light[1]}));

    assertThat(good(decoded, "spo2")).isEmpty();
    assertThat(good(decoded, "pulse"))
        .isNotEmpty()
        .hasSameSizeAs(decoded.samples("pulse"))
        .allSatisfy(value -> assertThat(value).isCloseTo(75, within(1.5)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"robust", "kim", "golemi"})
  void twoCopiesOfOneColourGiveNoSaturation(String method) {
    Transcript decoded =
        decode(
            Map.of("method", method),
            changed(75, (light, noise) -> new double[] {light[1], light[1]}));

    assertThat(good(decoded, "pulse")).isNotEmpty();
    assertThat(decoded.samples("spo2"))
        .isNotEmpty()
        .allMatch(
            sample ->
                sample.quality() == Quality.INVALID && sample.flags().contains("same_colours"));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, -1})
  void oneColourGivesPulseBeatsAndVariabilityWhicheverWayItsBeatsPoint(int sign) {
    DoubleFunction<double[]> finger =
        KnownLight.finger(
            KnownLight.beatsOfOneShape(
                IntStream.range(0, 99).mapToDouble(beat -> 0.8 * beat).toArray(), 0.8),
            0.6);
    Transcript decoded =
        decode(
            Map.of("ppg", "green"),
            KnownLight.lines(
                "green",
                50,
                75,
                seconds -> new double[] {150_000 + sign * (finger.apply(seconds)[1] - 150_000)}));

    assertThat(good(decoded, "pulse"))
        .hasSize(67)
        .allSatisfy(value -> assertThat(value).isCloseTo(75, within(0.5)));
    assertThat(good(decoded, "ibi"))
        .hasSizeGreaterThan(88)
        .allSatisfy(value -> assertThat(value).isCloseTo(800, within(10.0)));
    assertThat(good(decoded, "rmssd")).isNotEmpty();
    assertThat(decoded.samples("spo2")).isEmpty();
    assertThat(decoded.samples("ratio")).isEmpty();
  }

  @Test
  void framesThatACameraDropsDoNotCostTheVariability() {
    List<String> frames =
        KnownLight.lines("red,ir", 30, 95, KnownLight.finger(72, 0.6)).lines().toList();
    Transcript decoded =
        decode(
            Map.of(),
            IntStream.range(0, frames.size())
                .filter(frame -> frame % 41 != 40)
                .mapToObj(frames::get)
                .collect(joining("\n")));

    assertThat(good(decoded, "sdnn"))
        .hasSizeGreaterThan(3)
        .allSatisfy(value -> assertThat(value).isLessThan(5));
  }

  /** A minute of a finger's light, changed with the help of a normal deviate. */
  private static String changed(int pulse, BiFunction<double[], Double, double[]> change) {
    DoubleFunction<double[]> finger = KnownLight.finger(pulse, 0.6);
    Random noise = new Random(3);
    return KnownLight.lines(
        "red,ir", 50, 61, seconds -> change.apply(finger.apply(seconds), noise.nextGaussian()));
  }

  @Test
  void beatsAreNotTimedWellByTenSamplesASecond() {
    Transcript decoded =
        decode(Map.of(), KnownLight.lines("red,ir", 10, 80, KnownLight.finger(72, 0.6)));

    assertThat(good(decoded, "pulse")).isNotEmpty();
    for (String channel : List.of("ibi", "sdnn", "rmssd")) {
      assertThat(decoded.samples(channel))
          .isNotEmpty()
          .allMatch(sample -> sample.flags().contains("coarse"));
    }
  }

  @Test
  void aMultiplexedStreamAtFullScaleIsClipped() {
    // The brighter LED, at 131,071 counts, is cut off for about half of each beat.
    String lines =
        Pattern.compile(",(\\d+)")
            .matcher(multiplexed(66, 12.3, 1, 1e-9))
            .replaceAll(count -> "," + Math.min(131_071, Long.parseLong(count.group(1)) - 18_000));

    assertThat(decode(Map.of("multiplexed", "true"), lines).samples("spo2"))
        .isNotEmpty()
        .allMatch(sample -> sample.flags().contains("clipped"));
  }

  @Test
  void thePerfusionIndexIsTheDepthOfThePulse() {
    double depth =
        2
            * Range.of(IntStream.range(0, 100).mapToDouble(at -> KnownLight.beat(at / 100.0)))
                .width();

    assertThat(good(decode(Map.of(), finger(72, 0.7, 20)), "pi"))
        .isNotEmpty()
        .allSatisfy(value -> assertThat(value).isCloseTo(depth, withinPercentage(10)));
  }

  @Test
  void golemiGivesOneModalResultThatCoversEachCycle() {
    Transcript decoded =
        decode(
            Map.of("method", "golemi"),
            KnownLight.lines(
                "red,ir",
                36,
                111,
                KnownLight.finger(
                    seconds -> seconds * 1.25 + 0.3 * Math.max(0, seconds - 90), 0.8)));

    assertThat(decoded.samples("pulse"))
        .extracting(Sample::time, Sample::period, Sample::quality)
        .containsExactly(
            tuple(at(25), Duration.ofSeconds(50), Quality.GOOD),
            tuple(at(75), Duration.ofSeconds(50), Quality.GOOD),
            tuple(at(105), Duration.ofSeconds(10), Quality.QUESTIONABLE));
    // 75 a minute lies in bin 53 of 512 at 12 Hz. The faster last fifth of the second cycle is
    // outvoted.
    assertThat(good(decoded, "pulse")).containsExactly(53 * 1.40625, 53 * 1.40625);
    assertThat(good(decoded, "ratio"))
        .allSatisfy(value -> assertThat(value).isCloseTo(0.8, withinPercentage(2)));
  }

  @ParameterizedTest
  @CsvSource({"robust,12.3,low,66", "robust,11.4,high,80", "robust,25,low,110", "kim,12.3,low,66"})
  void aMultiplexedStreamGivesTheRatio(
      String method, double switchesPerSecond, String redLevel, double pulse) {
    Transcript decoded =
        decode(
            Map.of("method", method, "multiplexed", "true", "red_level", redLevel),
            multiplexed(pulse, switchesPerSecond, redLevel.equals("high") ? 3 : 1, 1e-9));

    assertThat(good(decoded, "ratio"))
        .hasSizeGreaterThan(28)
        .allSatisfy(value -> assertThat(value).isCloseTo(0.7, withinPercentage(5)));
    assertThat(good(decoded, "pulse"))
        .allSatisfy(value -> assertThat(value).isCloseTo(pulse, within(1.5)));
  }

  @Test
  void samplesThatSeeBothLedsDoNotBiasTheRatio() {
    List<Double> ratios =
        good(decode(Map.of("multiplexed", "true"), multiplexed(66, 12.3, 1, 0.15)), "ratio");

    assertThat(ratios).hasSizeGreaterThan(28);
    assertThat(ratios.stream().collect(averagingDouble(ratio -> ratio)))
        .isCloseTo(0.7, withinPercentage(3));
  }

  @Test
  void beatIntervalsAndTheirVariabilityAreThosePutIn() {
    double[] pattern = {0.80, 0.84, 0.88, 0.84, 0.78, 0.76};
    List<Double> onsets = new ArrayList<>(List.of(0.0));
    IntStream.range(0, 130)
        .forEach(beat -> onsets.add(onsets.get(beat) + pattern[beat % pattern.length]));
    DoubleUnaryOperator beatsAt =
        KnownLight.beatsOfOneShape(
            onsets.stream().mapToDouble(Double::doubleValue).toArray(), 0.76);

    Transcript decoded =
        decode(Map.of(), KnownLight.lines("red,ir", 100, 95, KnownLight.finger(beatsAt, 0.6)));

    assertThat(good(decoded, "ibi"))
        .hasSizeGreaterThan(100)
        .allSatisfy(
            millis ->
                assertThat(
                        DoubleStream.of(pattern)
                            .map(known -> Math.abs(1000 * known - millis))
                            .min()
                            .orElseThrow())
                    .isLessThan(5));
    // Over the pattern: an SD of 40.7 ms, and steps of 40, 40, 40, 60, 20 and 40 ms.
    assertThat(good(decoded, "sdnn"))
        .hasSizeGreaterThan(2)
        .allSatisfy(value -> assertThat(value).isCloseTo(40.7, within(2.0)));
    assertThat(good(decoded, "rmssd"))
        .hasSizeGreaterThan(2)
        .allSatisfy(value -> assertThat(value).isCloseTo(41.6, within(2.0)));
  }

  @Test
  void ambientLightIsTakenOff() {
    DoubleFunction<double[]> finger = KnownLight.finger(70, 0.6);
    String lines =
        KnownLight.lines(
            "red,ir,ambient",
            100,
            20,
            seconds -> {
              double[] light = finger.apply(seconds);
              double ambient = 60_000 + 3000 * Math.sin(11 * seconds);
              return new double[] {light[0] + ambient, light[1] + ambient, ambient};
            });

    assertThat(good(decode(Map.of(), lines), "ratio"))
        .hasSize(12)
        .allSatisfy(value -> assertThat(value).isCloseTo(0.6, withinPercentage(2)));
  }

  @Test
  void theAccelerometerMarksJustTheWindowsThatHoldTheShaking() {
    DoubleFunction<double[]> finger = KnownLight.finger(70, 0.6);
    String lines =
        KnownLight.lines(
            "red,ir,ax,ay,az",
            50,
            40,
            seconds -> {
              double[] light = finger.apply(seconds);
              return new double[] {
                light[0],
                light[1],
                seconds > 20.1 && seconds < 22.9 ? 8000 * Math.sin(20 * seconds) : 0,
                30,
                16_384
              };
            });

    assertThat(
            decode(Map.of(), lines).samples("spo2").stream()
                .filter(sample -> sample.flags().contains("motion")))
        .extracting(Sample::time)
        .containsExactlyElementsOf(
            IntStream.rangeClosed(17, 26).mapToObj(KnownSignalTest::at).toList());
  }

  @ParameterizedTest
  @ValueSource(strings = {"robust", "kim", "golemi"})
  void lightWithoutAWholePulseGivesNothingGood(String method) {
    Random noise = new Random(2);
    double[] walk = {100_000};
    DoubleFunction<double[]> finger = KnownLight.finger(70, 0.6);
    Map<String, DoubleFunction<double[]>> signals = new LinkedHashMap<>();
    signals.put("flat", seconds -> new double[] {90_000, 100_000});
    signals.put("dark", seconds -> new double[] {0, 0});
    signals.put(
        "noise",
        seconds ->
            new double[] {
              90_000 + 200 * noise.nextGaussian(), 100_000 + 200 * noise.nextGaussian()
            });
    signals.put(
        "noise in common",
        seconds -> {
          double level = 100_000 + 200 * noise.nextGaussian();
          return new double[] {level, level};
        });
    signals.put(
        "wander in common",
        seconds -> new double[] {walk[0] += 30 * noise.nextGaussian(), walk[0]});
    signals.put(
        "one LED at full scale", seconds -> new double[] {finger.apply(seconds)[0], 262_143});
    signals.put(
        "crests cut off",
        seconds ->
            DoubleStream.of(finger.apply(seconds))
                .map(count -> Math.min(count, 148_700))
                .toArray());

    signals.forEach(
        (name, signal) ->
            assertThat(
                    decode(Map.of("method", method), KnownLight.lines("red,ir", 50, 600, signal))
                        .samples())
                .as(name)
                .isNotEmpty()
                .noneMatch(sample -> sample.quality() == Quality.GOOD));
  }

  private static String finger(double pulse, double ratio, int seconds) {
    return KnownLight.lines("red,ir", 100, seconds, KnownLight.finger(pulse, ratio));
  }

  /** A ratio of 0.7. One LED gives way to the other over a share of each turn. */
  private static String multiplexed(
      double pulse, double switchesPerSecond, double redGain, double changeover) {
    DoubleFunction<double[]> finger = KnownLight.finger(pulse, 0.7);
    return KnownLight.lines(
        "light",
        25,
        40,
        seconds -> {
          double[] light = finger.apply(seconds);
          double turn = seconds * switchesPerSecond + 0.4999;
          double settled = Math.min(1, turn % 1 / changeover);
          double redShare = turn % 2 < 1 ? settled : 1 - settled;
          return new double[] {redShare * redGain * light[0] + (1 - redShare) * light[1]};
        });
  }

  private static DeviceTime at(int second) {
    return new DeviceTime.Counter(Duration.ofSeconds(second));
  }

  /** Once counts stand still, all that leaves the filters is their rounding, which can repeat. */
  @Test
  void aSensorThatFreezesGivesNoGoodValueThatIsWrong() {
    DoubleFunction<double[]> finger = KnownLight.finger(72, 0.7);
    double[][] latest = new double[1][];
    Transcript decoded =
        decode(
            Map.of(),
            KnownLight.lines(
                "red,ir",
                50,
                3000,
                seconds -> {
                  latest[0] = seconds % 40.37 < 10 ? finger.apply(seconds) : latest[0];
                  return latest[0];
                }));

    assertThat(good(decoded, "ratio"))
        .isNotEmpty()
        .allSatisfy(value -> assertThat(value).isCloseTo(0.7, withinPercentage(10)));
  }

  private static Transcript decode(Map<String, String> settings, String lines) {
    return Transcript.of(new Spo2Driver(), settings, lines);
  }

  private static List<Double> good(Transcript decoded, String channel) {
    return decoded.samples(channel).stream()
        .filter(sample -> sample.quality() == Quality.GOOD)
        .map(Sample::value)
        .toList();
  }

  @Test
  void whatAMethodCannotFollowIsNotGood() {
    assertThat(good(decode(Map.of("method", "golemi"), finger(55, 0.6, 120)), "pulse")).isEmpty();
    assertThat(good(decode(Map.of("multiplexed", "true"), multiplexed(120, 12.3, 1, 0.01)), "spo2"))
        .isEmpty();
    assertThatThrownBy(
            () -> decode(Map.of(), KnownLight.lines("red,ir", 5, 60, KnownLight.finger(180, 0.6))))
        .hasMessageContaining("At least 10 lines");
  }
}
