package concord.ptco2.internal;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import concord.api.Attachment;
import concord.api.DeviceTime;
import concord.api.Driver;
import concord.api.Quality;
import concord.api.Sample;
import concord.api.Settings;
import concord.testkit.DriverContract;
import concord.testkit.Transcript;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class Ptco2DriverTest extends DriverContract {
  private final Random noise = new Random(1);

  @Override
  protected Driver driver() {
    return new Ptco2Driver();
  }

  @Override
  protected byte[] example() {
    return lines(20, decay(4000, 18)).getBytes(US_ASCII);
  }

  @ParameterizedTest
  @CsvSource({"lm,6.6", "lm,30", "closed-form,6.6", "closed-form,30"})
  void halvingTheExcitationMovesTheIntensityAlone(String fit, double lifetimeUs) {
    Map<String, String> settings = Map.of("fit", fit, "average", "100");
    Transcript bright = decode(settings, lines(100, noisy(decay(8000, lifetimeUs))));
    Transcript dim = decode(settings, lines(100, noisy(decay(4000, lifetimeUs))));

    assertThat(only(bright, "lifetime")).isCloseTo(lifetimeUs, withinPercentage(0.2));
    assertThat(only(dim, "lifetime")).isCloseTo(only(bright, "lifetime"), withinPercentage(0.5));
    assertThat(only(dim, "intensity")).isCloseTo(4000, withinPercentage(0.5));
    assertThat(dim.samples("ptco2")).isEmpty();
  }

  @Test
  void anAverageStandsInTheMiddleOfItsCurvesAndALostLineShiftsNoLaterBurst() {
    String row = lines(1, decay(4000, 18)).lines().toList().get(1).substring(1);
    String bursts =
        header("time_ms")
            + IntStream.of(0, 10, 20, 30, 5000, 5010, 5030, 10_000, 10_010, 10_020, 10_030, 15_000)
                .mapToObj(millis -> millis + row)
                .collect(joining("\n"));

    assertThat(decode(Map.of("average", "4"), bursts).samples("lifetime"))
        .extracting(
            sample -> ((DeviceTime.Counter) sample.time()).count().toMillis(),
            Sample::flags,
            Sample::quality)
        .containsExactly(
            tuple(15L, List.of(), Quality.GOOD),
            tuple(5015L, List.of("partial"), Quality.GOOD),
            tuple(10_015L, List.of(), Quality.GOOD),
            tuple(15_000L, List.of("partial"), Quality.QUESTIONABLE));
  }

  @Test
  void theStartOfACurveCanBeSkippedEvenWhereItIsClipped() {
    String lines =
        lines(1, micros -> micros < 14 ? 16_383 : decay(9000, 12).applyAsDouble(micros - 14));

    assertThat(only(decode(Map.of("skip_us", "14"), lines), "lifetime"))
        .isCloseTo(12, within(0.01));
    assertThatThrownBy(() -> decode(Map.of("skip_us", "114"), lines))
        .hasMessageContaining("skip_us leaves out 57");
  }

  @Test
  void anLedThatIsStillOnIsFlaggedUntilThatPartIsSkipped() {
    String lines =
        lines(1, noisy(micros -> decay(8000, 20).applyAsDouble(Math.max(0, micros - 10))));

    assertThat(decode(Map.of(), lines).samples("lifetime"))
        .extracting(Sample::flags, Sample::quality)
        .containsExactly(tuple(List.of("late_decay"), Quality.QUESTIONABLE));
    assertThat(only(decode(Map.of("skip_us", "10"), lines), "lifetime")).isCloseTo(20, within(0.2));
  }

  @Test
  void aFixedOffsetIsUsed() {
    String lines = lines(1, decay(4000, 18));

    assertThat(only(decode(Map.of("offset", "200"), lines), "lifetime"))
        .isCloseTo(18, within(0.01));
    assertThat(only(decode(Map.of("offset", "150"), lines), "lifetime")).isGreaterThan(18.3);
  }

  @Test
  void eachCurrentHasItsOwnDarkCurve() {
    DoubleFunction<DoubleUnaryOperator> afterglow =
        milliamps -> micros -> 10 * milliamps * Math.exp(-micros / 4);
    DoubleFunction<String> lit =
        milliamps ->
            row(
                milliamps,
                micros ->
                    decay(3000, 20).applyAsDouble(micros)
                        + afterglow.apply(milliamps).applyAsDouble(micros));
    Attachment dark =
        new Attachment(
            "dark.csv",
            (header("led_ma") + row(150, afterglow.apply(150)) + row(250, afterglow.apply(250)))
                .getBytes(US_ASCII));
    Settings settings =
        Settings.of(driver().declaration().settings(), Map.of())
            .withFile(Ptco2Driver.DARK, dark.name(), dark);

    List<Sample> lifetimes =
        Transcript.of(
                driver(),
                settings,
                (header("led_ma") + lit.apply(250) + lit.apply(150) + lit.apply(200))
                    .getBytes(US_ASCII))
            .samples("lifetime");

    assertThat(lifetimes.subList(0, 2))
        .allSatisfy(sample -> assertThat(sample.value()).isCloseTo(20, within(0.01)));
    assertThat(lifetimes.get(2).value()).isLessThan(17);
    assertThat(lifetimes.get(2).flags()).contains("no_dark");
    assertThatThrownBy(() -> Transcript.of(driver(), settings, example()))
        .hasMessageContaining("Give the setting led_ma");
  }

  @ParameterizedTest
  @ValueSource(strings = {"lm", "closed-form"})
  void whatIsNoWholeDecayGivesNothingGood(String fit) {
    List<DoubleUnaryOperator> curves =
        List.of(
            micros -> 500,
            noisy(micros -> 500),
            noisy(micros -> 3000 - 10 * micros),
            noisy(micros -> 3000 - decay(2000, 20).applyAsDouble(micros)),
            noisy(micros -> micros == 0 ? 3000 : 500),
            micros -> Math.min(16_383, decay(17_000, 20).applyAsDouble(micros)),
            micros -> Math.min(4095, decay(4500, 20).applyAsDouble(micros)),
            micros -> Math.min(3300, noisy(decay(4500, 20)).applyAsDouble(micros)));

    for (DoubleUnaryOperator curve : curves) {
      assertThat(decode(Map.of("fit", fit), lines(300, curve)).samples())
          .as("curve %d", curves.indexOf(curve))
          .isNotEmpty()
          .noneMatch(sample -> sample.quality() == Quality.GOOD);
    }
  }

  @Test
  void aColumnLeftOutIsNamed() {
    assertThatThrownBy(() -> decode(Map.of(), "y0,y1,y3,y4,y5,y6,y7\n9,8,7,6,5,4,3\n"))
        .hasMessageContaining("no column y2");
  }

  private static DoubleUnaryOperator decay(double amplitude, double lifetimeUs) {
    return micros -> 200 + amplitude * Math.exp(-micros / lifetimeUs);
  }

  private DoubleUnaryOperator noisy(DoubleUnaryOperator curve) {
    return micros -> curve.applyAsDouble(micros) + 8 * noise.nextGaussian();
  }

  private static String header(String first) {
    return IntStream.range(0, 60).mapToObj(at -> ",y" + at).collect(joining("", first, "\n"));
  }

  private static String row(double first, DoubleUnaryOperator curve) {
    return IntStream.range(0, 60)
        .mapToObj(at -> "," + Math.round(curve.applyAsDouble(2 * at)))
        .collect(joining("", String.valueOf(Math.round(first)), "\n"));
  }

  private static String lines(int count, DoubleUnaryOperator curve) {
    return header("time_ms")
        + IntStream.range(0, count).mapToObj(at -> row(10 * at, curve)).collect(joining());
  }

  private Transcript decode(Map<String, String> settings, String lines) {
    return Transcript.of(driver(), settings, lines);
  }

  private static double only(Transcript decoded, String channel) {
    assertThat(decoded.samples(channel))
        .singleElement()
        .extracting(Sample::quality)
        .isEqualTo(Quality.GOOD);
    return decoded.values(channel).get(0);
  }

  @Test
  void aTailCutOffByTheFloorIsClippedButOneThatDecaysToItIsNot() {
    DoubleUnaryOperator cut = micros -> Math.max(0, 5000 * Math.exp(-micros / 20) - 600);

    assertThat(decode(Map.of(), lines(1, cut)).samples("lifetime").get(0).flags())
        .contains("clipped");
    assertThat(only(decode(Map.of(), lines(1, micros -> 5000 * Math.exp(-micros / 7))), "lifetime"))
        .isCloseTo(7, within(0.05));
  }
}
