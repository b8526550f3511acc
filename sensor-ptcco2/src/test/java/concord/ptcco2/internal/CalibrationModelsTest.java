package concord.ptcco2.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import concord.api.CalibrationCurve;
import concord.api.CalibrationModel;
import concord.api.CalibrationPoint;
import concord.api.Quantity;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CalibrationModelsTest {
  private static final List<CalibrationModel> MODELS = CarbonDioxideCalibrator.INSTANCE.models();

  @Test
  void bothModelsInvertAFilmAtAnyHumidity() {
    List<CalibrationPoint> points =
        Stream.of(30.0, 90.0)
            .flatMap(
                humidity ->
                    IntStream.rangeClosed(0, 10)
                        .mapToObj(
                            step ->
                                new CalibrationPoint(
                                    ratio(7.6 * step, humidity),
                                    7.6 * step,
                                    Map.of(Quantity.HUMIDITY, humidity))))
            .toList();

    for (CalibrationModel model : MODELS) {
      CalibrationCurve curve = model.curve(model.fit(points));
      assertThat(curve.value(ratio(41, 45), Map.of(Quantity.HUMIDITY, 45.0)))
          .as(model.id())
          .isCloseTo(41, within(0.02));
      assertThat(curve.correctsFor()).containsExactly(Quantity.HUMIDITY);
    }
  }

  @Test
  void straightPointsAreAHyperbolaToo() {
    CalibrationModel model = MODELS.get(0);
    List<CalibrationPoint> points =
        IntStream.of(0, 20, 40, 60)
            .mapToObj(mmHg -> CalibrationPoint.of(5 - 0.02 * mmHg, mmHg))
            .toList();

    assertThat(model.curve(model.fit(points)).value(4.4, Map.of())).isCloseTo(30, within(0.01));
  }

  @Test
  void theMonotoneCurveNeverTurnsBackAndRefusesPointsThatDo() {
    CalibrationModel model = MODELS.get(1);
    CalibrationCurve curve =
        model.curve(
            model.fit(
                List.of(
                    CalibrationPoint.of(9, 0),
                    CalibrationPoint.of(4, 10),
                    CalibrationPoint.of(3.99, 40),
                    CalibrationPoint.of(1, 50))));

    assertThat(
            IntStream.range(0, 2000)
                .mapToObj(at -> curve.value(10 - at / 200.0, Map.of()))
                .toList())
        .isSorted();
    assertThat(curve.value(4, Map.of())).isEqualTo(10);
    assertThatThrownBy(
            () ->
                model.curve(
                    model.fit(
                        List.of(
                            CalibrationPoint.of(9, 0),
                            CalibrationPoint.of(4, 10),
                            CalibrationPoint.of(5, 20)))))
        .hasMessageContaining("does not fall from 10.00 to 20.00 mmHg");
  }

  private static double ratio(double mmHg, double humidity) {
    return 2 + 3 / (1 + 0.025 * mmHg) + 0.004 * humidity;
  }
}
