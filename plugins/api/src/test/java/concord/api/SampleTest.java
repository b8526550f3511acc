package concord.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SampleTest {
  private static final Channel SPO2 = Channel.of(Quantity.SPO2);

  @Test
  void aFlagNeverRaisesQuality() {
    Sample sample =
        Sample.of(SPO2, 98, DeviceTime.NONE)
            .flagged("sensor_off", Quality.INVALID)
            .flagged("low_perfusion", Quality.QUESTIONABLE);

    assertThat(sample.quality()).isEqualTo(Quality.INVALID);
    assertThat(sample.flags()).containsExactly("low_perfusion", "sensor_off");
  }

  @Test
  void aComputedValueHasSevenDigitsAtAnySize() {
    Random random = new Random(1);
    for (int trial = 0; trial < 20_000; trial++) {
      double value = random.nextGaussian() * Math.pow(10, random.nextInt(-14, 12));

      assertThat(Sample.computed(SPO2, value, DeviceTime.NONE).value())
          .isEqualTo(new BigDecimal(value).round(MathContext.DECIMAL32).doubleValue());
    }
    assertThat(Sample.computed(SPO2, 0, DeviceTime.NONE).value()).isZero();
  }

  @Test
  void missingIsNeverANumberAndANumberIsNeverNaN() {
    assertThatThrownBy(
            () -> new Sample(SPO2, 0, Quality.MISSING, List.of(), DeviceTime.NONE, Duration.ZERO))
        .isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(() -> Sample.of(SPO2, Double.NaN, DeviceTime.NONE))
        .isInstanceOf(IllegalArgumentException.class);
  }
}
