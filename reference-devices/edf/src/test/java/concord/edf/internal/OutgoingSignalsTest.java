package concord.edf.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import concord.api.Channel;
import concord.api.DeviceTime;
import concord.api.Quality;
import concord.api.Quantity;
import concord.api.Sample;
import concord.api.Waveform;
import java.time.Instant;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OutgoingSignalsTest {
  private static final float NONE = Float.NaN;
  private static final Channel SPO2 = Channel.of(Quantity.SPO2);

  @Test
  void aSlowTrendIsHeldUntilItsNextValueButNotAcrossAGapOrABadValue() {
    OutgoingTrend trend = new OutgoingTrend();
    Map.of(0, 97.0, 2, 96.0, 4, 95.0, 12, 94.0)
        .forEach(
            (second, value) ->
                trend.add(Instant.ofEpochSecond(second), Sample.of(SPO2, value, DeviceTime.NONE)));
    trend.add(
        Instant.ofEpochSecond(6),
        Sample.of(SPO2, 50, DeviceTime.NONE).flagged("motion", Quality.QUESTIONABLE));

    assertThat(trend.values(0, 14))
        .containsExactly(97, 97, 96, 96, 95, 95, NONE, NONE, NONE, NONE, NONE, NONE, 94, 94);
  }

  @Test
  void aWaveformKeepsItsPlaceInTime() {
    OutgoingWaveform waveform = new OutgoingWaveform();
    waveform.add(
        Instant.ofEpochMilli(10_500),
        new Waveform(SPO2, DeviceTime.NONE, 4, new double[] {1, 2, 3}));

    assertThat(waveform.values(10, 2)).containsExactly(NONE, NONE, 1, 2, 3, NONE, NONE, NONE);
  }

  @ParameterizedTest
  @CsvSource({"70.25, 100", "-0.0031, 0.0007", "0, 0", "117000, 119000", "-5e9, 3e9"})
  void aScaleHoldsEveryValueAboveTheMarkForNone(float low, float high) {
    Scale scale = Scale.of(new float[] {low, NONE, high});
    double min = Double.parseDouble(Scale.written(scale.physicalMin()));
    double gain =
        (Double.parseDouble(Scale.written(scale.physicalMax())) - min)
            / (scale.digitalMax() - Scale.DIGITAL_MIN);

    assertThat(Scale.written(scale.physicalMin())).hasSizeLessThanOrEqualTo(8);
    assertThat(scale.digital(NONE)).isEqualTo(Scale.DIGITAL_MIN);
    for (float value : new float[] {low, high}) {
      assertThat(scale.digital(value)).isBetween(Scale.DIGITAL_MIN + 1, (int) Short.MAX_VALUE);
      assertThat(min + (scale.digital(value) - Scale.DIGITAL_MIN) * gain)
          .isCloseTo(value, within(1e-12 + 3e-4 * Math.max(high, -low)));
    }
  }
}
