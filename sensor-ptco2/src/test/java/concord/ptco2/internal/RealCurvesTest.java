package concord.ptco2.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import concord.api.CalibrationCurve;
import concord.api.CalibrationModel;
import concord.api.CalibrationPoint;
import concord.api.Quality;
import concord.api.Sample;
import concord.signal.calibration.Level;
import concord.testing.internal.RealData;
import concord.testkit.Transcript;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/**
 * 920 curves of a prototype in known gas (Gokalp Cevik, ICAS Research Group), with SciPy's
 * lifetimes.
 */
class RealCurvesTest {
  private List<CalibrationPoint> expected;

  @BeforeEach
  void read() throws IOException {
    expected =
        Files.readAllLines(RealData.file("decay/expected.csv")).stream()
            .skip(1)
            .map(line -> line.split(",", -1))
            .map(
                cells ->
                    CalibrationPoint.of(Double.parseDouble(cells[2]), Double.parseDouble(cells[1])))
            .toList();
  }

  @Test
  void everyLifetimeIsSciPys() throws IOException {
    List<Sample> lifetimes =
        Transcript.of(new Ptco2Driver(), Map.of(), RealData.bytes("decay/curves.csv"))
            .samples("lifetime");

    assertThat(lifetimes).hasSize(920).allMatch(sample -> sample.quality() == Quality.GOOD);
    for (int curve = 0; curve < lifetimes.size(); curve++) {
      assertThat(lifetimes.get(curve).value())
          .isCloseTo(expected.get(curve).raw(), withinPercentage(0.1));
    }
  }

  @Test
  void everyOtherLevelPredictsThoseBetween() {
    assertThat(rmsBetween(QuenchingModel.TWO_SITE)).isLessThanOrEqualTo(2.5);
    assertThat(rmsBetween(QuenchingModel.STERN_VOLMER))
        .isGreaterThan(rmsBetween(QuenchingModel.TWO_SITE));
  }

  private double rmsBetween(CalibrationModel model) {
    List<Level> levels =
        Level.of(expected.stream().filter(point -> point.reference() <= 170).toList());
    IntFunction<List<CalibrationPoint>> everyOther =
        first ->
            IntStream.iterate(first, at -> at < levels.size(), at -> at + 2)
                .boxed()
                .flatMap(at -> levels.get(at).points().stream())
                .toList();
    CalibrationCurve curve = model.curve(model.fit(everyOther.apply(0)));
    return Math.sqrt(
        everyOther.apply(1).stream()
            .mapToDouble(
                point -> Math.pow(curve.value(point.raw(), Map.of()) - point.reference(), 2))
            .average()
            .orElseThrow());
  }
}
