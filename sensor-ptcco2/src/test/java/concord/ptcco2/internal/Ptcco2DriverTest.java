package concord.ptcco2.internal;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import concord.api.Calibration;
import concord.api.CalibrationPoint;
import concord.api.Driver;
import concord.api.Event;
import concord.api.Quality;
import concord.api.Quantity;
import concord.api.Sample;
import concord.api.Setting;
import concord.api.Settings;
import concord.signal.sensor.CurveColumns;
import concord.testkit.DriverContract;
import concord.testkit.Transcript;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A pulse from 10 to 42 µs, sampled every half µs, on a reference dye of 4 µs. */
class Ptcco2DriverTest extends DriverContract {
  private static final int POINTS = 140;
  private static final Map<String, String> WINDOWS =
      Map.of("sample_us", "0.5", "settle_us", "20", "guard_us", "1", "tail_us", "16");

  private final Random noise = new Random(1);

  @Override
  protected Driver driver() {
    return new Ptcco2Driver();
  }

  @Override
  protected byte[] example() {
    return lines(10, pulse(3000, 2000), null).getBytes(US_ASCII);
  }

  @ParameterizedTest
  @CsvSource({"integrate,true", "integrate,false", "fit,true", "fit,false"})
  void theRatioIsThatOfTheExactIntegrals(String tail, boolean edgesGiven) {
    Map<String, String> settings = with("tail", tail);
    if (edgesGiven) {
      settings.putAll(Map.of("led_on_us", "10", "led_off_us", "42"));
    }
    double lit = 5000 * 12 - 2000 * 4 * (Math.exp(-5) - Math.exp(-8));
    double dark = 2000 * (1 - Math.exp(-8)) * 4 * (Math.exp(-0.25) - Math.exp(-4.25));

    Transcript decoded = Transcript.of(driver(), settings, lines(1, pulse(3000, 2000), null));

    assertThat(good(decoded, "ratio"))
        .singleElement()
        .satisfies(ratio -> assertThat(ratio).isCloseTo(lit / dark, withinPercentage(0.2)));
    assertThat(decoded.samples("ptcco2")).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void halvingTheExcitationUnderAmbientLightLeavesTheRatio(boolean ambientColumns) {
    DoubleUnaryOperator ambient =
        micros ->
            900 + (ambientColumns ? 300 * Math.sin(micros / 9) : 0) + 5 * noise.nextGaussian();
    DoubleFunction<Transcript> at =
        power ->
            Transcript.of(
                driver(),
                with("average", "100"),
                lines(
                    100,
                    micros ->
                        power * pulse(6000, 4000).applyAsDouble(micros)
                            + ambient.applyAsDouble(micros),
                    ambientColumns ? ambient : null));

    Transcript bright = at.apply(1);
    Transcript dim = at.apply(0.5);

    assertThat(good(dim, "ratio").get(0))
        .isCloseTo(good(bright, "ratio").get(0), withinPercentage(0.5));
    assertThat(good(dim, "intensity").get(0))
        .isCloseTo(good(bright, "intensity").get(0) / 2, withinPercentage(0.5));
  }

  @Test
  void aStepOfOneMmHgAtFortyIsResolved() {
    DoubleFunction<byte[]> film =
        mmHg ->
            lines(300, noisy(pulse(1000 + 4000 / (1 + 0.03 * mmHg), 2000)), null)
                .getBytes(US_ASCII);
    Settings settings = Settings.of(driver().declaration().settings(), with("average", "100"));
    List<CalibrationPoint> points =
        DoubleStream.of(0, 19, 38, 57, 76)
            .boxed()
            .flatMap(
                mmHg ->
                    good(Transcript.of(driver(), settings, film.apply(mmHg)), "ratio").stream()
                        .map(ratio -> CalibrationPoint.of(ratio, mmHg)))
            .toList();
    Settings calibrated =
        settings.withFile(
            Setting.CALIBRATION,
            "film.toml",
            Calibration.covering(points, "hyperbolic", new HyperbolicModel().fit(points)));

    for (double mmHg : new double[] {40, 41}) {
      assertThat(good(Transcript.of(driver(), calibrated, film.apply(mmHg)), "ptcco2"))
          .hasSize(3)
          .allSatisfy(value -> assertThat(value).isCloseTo(mmHg, within(0.4)));
    }
    assertThat(Transcript.of(driver(), calibrated, film.apply(90)).samples("ptcco2"))
        .hasSize(3)
        .allMatch(
            sample ->
                sample.quality() == Quality.QUESTIONABLE
                    && sample.flags().contains("out_of_range"));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void whatIsNoWholePulseGivesNothingGood(boolean edgesGiven) {
    Map<String, String> settings =
        edgesGiven ? Map.of("sample_us", "0.5", "led_on_us", "0", "led_off_us", "42") : Map.of();
    List<DoubleUnaryOperator> curves =
        List.of(
            micros -> 700,
            noisy(micros -> 700),
            noisy(pulse(3000, 0)),
            micros -> Math.min(16_383, pulse(12_000, 6000).applyAsDouble(micros)),
            micros -> Math.min(4500, noisy(pulse(3000, 2000)).applyAsDouble(micros)));

    for (DoubleUnaryOperator curve : curves) {
      assertThat(Transcript.of(driver(), settings, lines(200, curve, null)).samples())
          .as("curve %d", curves.indexOf(curve))
          .isNotEmpty()
          .noneMatch(sample -> sample.quality() == Quality.GOOD);
    }
  }

  @ParameterizedTest
  @CsvSource({"0,GOOD", "100,QUESTIONABLE"})
  void aCurveThatStartsLitIsGoodOnlyWithoutStrayLight(double stray, Quality quality) {
    DoubleUnaryOperator curve = micros -> stray + pulse(3000, 2000).applyAsDouble(micros + 10);

    assertThat(Transcript.of(driver(), Map.of(), lines(1, curve, null)).samples("ratio"))
        .extracting(Sample::quality)
        .containsExactly(quality);
  }

  @Test
  void anEndOfThePulseThatCouldBeFoundElsewhereDrawsOneWarning() {
    DoubleUnaryOperator sharp = pulse(3000, 2000);
    String blunt =
        lines(
            3,
            micros -> (sharp.applyAsDouble(micros) + sharp.applyAsDouble(micros - 0.5)) / 2,
            null);

    assertThat(Transcript.of(driver(), Map.of(), blunt).events(Event.Kind.WARNING))
        .singleElement()
        .asString()
        .contains("led_off_us");
    assertThat(Transcript.of(driver(), with("led_off_us", "42"), blunt).events(Event.Kind.WARNING))
        .isEmpty();
    assertThat(Transcript.of(driver(), Map.of(), example()).events(Event.Kind.WARNING)).isEmpty();
  }

  @Test
  void countsAreScaledByTheirCurrents() {
    Transcript decoded =
        Transcript.of(
            driver(),
            Map.of("mode", "counts"),
            "count1,count2,dac1,dac2\n3000,1000,4,2\n65535,1000,1,1\n3000,0,1,1\n3000,65535,1,1\n");

    assertThat(decoded.samples("ratio"))
        .extracting(Sample::quality)
        .containsExactly(Quality.GOOD, Quality.INVALID, Quality.INVALID, Quality.INVALID);
    assertThat(good(decoded, "ratio")).containsExactly(6.0);
    assertThat(
            good(
                Transcript.of(driver(), Map.of("mode", "counts"), "count1,count2\n300,200\n"),
                "ratio"))
        .containsExactly(1.5);
  }

  @ParameterizedTest
  @CsvSource({"85,false", "-127,false", "45,true"})
  void whatABrokenProbeSendsIsNoTemperature(String sent, boolean counts) {
    Map<Quantity, Double> conditions = Map.of(Quantity.TEMPERATURE, 32.0);
    List<CalibrationPoint> points =
        DoubleStream.of(0, 20, 40, 60)
            .mapToObj(mmHg -> new CalibrationPoint(1 + 4 / (1 + 0.03 * mmHg), mmHg, conditions))
            .toList();
    Settings calibrated =
        Settings.of(driver().declaration().settings(), Map.of("mode", "counts"))
            .withFile(
                Setting.CALIBRATION,
                "film.toml",
                Calibration.covering(points, "hyperbolic", new HyperbolicModel().fit(points)));
    byte[] line = ("count1,count2,temperature\n3000,1000," + sent + "\n").getBytes(US_ASCII);

    assertThat(Transcript.of(driver(), calibrated, line).samples("ptcco2"))
        .extracting(Sample::flags)
        .containsExactly(counts ? List.of("other_temperature") : List.of());
  }

  @Test
  void windowsThatCannotBeAreNamed() {
    assertThatThrownBy(() -> Transcript.of(driver(), Map.of("tail_us", "9"), example()))
        .hasMessageContaining("needs 'sample_us'");
    assertThatThrownBy(
            () ->
                Transcript.of(
                    driver(),
                    Map.of(
                        "sample_us", "0.5", "led_on_us", "10", "led_off_us", "42", "tail_us", "90"),
                    example()))
        .hasMessageContaining("reach past");
  }

  private static Map<String, String> with(String key, String value) {
    Map<String, String> settings = new HashMap<>(WINDOWS);
    settings.put(key, value);
    return settings;
  }

  private static DoubleUnaryOperator pulse(double fast, double slow) {
    return micros ->
        micros < 10
            ? 0
            : micros < 42
                ? fast + slow * (1 - Math.exp((10 - micros) / 4))
                : slow * (1 - Math.exp(-8)) * Math.exp((42 - micros) / 4);
  }

  private DoubleUnaryOperator noisy(DoubleUnaryOperator curve) {
    return micros -> curve.applyAsDouble(micros) + 100 + 3 * noise.nextGaussian();
  }

  private static String lines(int count, DoubleUnaryOperator lit, DoubleUnaryOperator ambient) {
    StringBuilder text =
        new StringBuilder("time_ms," + String.join(",", CurveColumns.names('y', POINTS)));
    text.append(ambient == null ? "" : "," + String.join(",", CurveColumns.names('a', POINTS)));
    for (int line = 0; line < count; line++) {
      text.append('\n').append(250 * line);
      for (int at = 0; at < (ambient == null ? POINTS : 2 * POINTS); at++) {
        text.append(',')
            .append(Math.round((at < POINTS ? lit : ambient).applyAsDouble(at % POINTS / 2.0)));
      }
    }
    return text + "\n";
  }

  private static List<Double> good(Transcript decoded, String channel) {
    return decoded.samples(channel).stream()
        .filter(sample -> sample.quality() == Quality.GOOD)
        .map(Sample::value)
        .toList();
  }

  @Test
  void anOscilloscopesCaptureGivesWhatTheSamePulseGivesInALine() {
    double[] pulse =
        IntStream.range(0, 100)
            .mapToDouble(at -> at < 10 ? 0 : at < 50 ? 1 : 0.4 * Math.exp((50 - at) / 8.0))
            .toArray();
    String line =
        IntStream.range(0, 100).mapToObj(at -> "y" + at).collect(joining(",", "", "\n"))
            + Arrays.stream(pulse).mapToObj(String::valueOf).collect(joining(",", "", "\n"));
    String capture =
        IntStream.range(0, 100)
            .mapToObj(at -> (at - 10) + "e-6," + pulse[at])
            .collect(joining("\n", "TIME,CH1\n", "\n"));

    assertThat(Transcript.of(driver(), Map.of(), capture).values("ratio"))
        .hasSize(1)
        .doesNotContain(Double.NaN)
        .isEqualTo(Transcript.of(driver(), Map.of(), line).values("ratio"));
  }
}
