package concord.ptco2.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import concord.api.CalibrationPoint;
import concord.api.Quantity;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class QuenchingModelTest {
  @Test
  void twoSitesAndTheirTemperatureTermsAreRecovered() {
    List<CalibrationPoint> points =
        Stream.of(24.0, 30.0, 36.0)
            .flatMap(
                degrees ->
                    IntStream.rangeClosed(0, 11)
                        .mapToObj(
                            step ->
                                new CalibrationPoint(
                                    lifetime(38 * step, degrees),
                                    38 * step,
                                    Map.of(Quantity.TEMPERATURE, degrees))))
            .toList();

    Map<String, Double> found = QuenchingModel.TWO_SITE.fit(points);

    Map.of(
            "tau0_us",
            30.0,
            "f",
            0.7,
            "k1_per_mmhg",
            0.02,
            "k2_per_mmhg",
            0.002,
            "at_celsius",
            30.0,
            "tau0_share_per_celsius",
            -0.005,
            "k_share_per_celsius",
            0.02)
        .forEach(
            (name, value) ->
                assertThat(found.get(name)).as(name).isCloseTo(value, withinPercentage(0.01)));
    assertThat(
            QuenchingModel.TWO_SITE
                .curve(found)
                .value(lifetime(100, 34), Map.of(Quantity.TEMPERATURE, 34.0)))
        .isCloseTo(100, within(1e-3));
  }

  @Test
  void aStraightFilmSuitsBothModels() {
    List<CalibrationPoint> points =
        IntStream.of(0, 40, 80, 120, 160)
            .mapToObj(mmHg -> CalibrationPoint.of(30 / (1 + 0.01 * mmHg), mmHg))
            .toList();

    for (QuenchingModel model : QuenchingModel.values()) {
      assertThat(model.curve(model.fit(points)).value(15, Map.of())).isCloseTo(100, within(0.01));
    }
  }

  @Test
  void aCarelessEditIsRefused() {
    assertThatThrownBy(
            () -> QuenchingModel.STERN_VOLMER.curve(Map.of("tau0_us", 30.0, "k_per_mmhg", -1.0)))
        .hasMessageContaining("k_per_mmhg cannot be -1");
    assertThatThrownBy(
            () ->
                QuenchingModel.STERN_VOLMER.curve(
                    Map.of("tau0_us", 30.0, "k_per_mmhg", 1.0, "at_celcius", 3.0)))
        .hasMessageContaining("at_celcius");
  }

  private static double lifetime(double mmHg, double degrees) {
    double quenched = mmHg * (1 + 0.02 * (degrees - 30));
    return 30
        * (1 - 0.005 * (degrees - 30))
        * (0.7 / (1 + 0.02 * quenched) + 0.3 / (1 + 0.002 * quenched));
  }
}
