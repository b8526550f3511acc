package concord.analysis.internal.review;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import concord.analysis.internal.series.Point;
import concord.analysis.internal.series.Track;
import concord.api.Quality;
import concord.api.Quantity;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class ThinnedTraceTest {
  private static final long SECOND = 1_000_000;

  @Test
  void aDayKeepsItsOneDipAndItsGap() {
    List<Point> day =
        LongStream.range(0, 86_400)
            .filter(second -> second < 50_000 || second > 50_600)
            .mapToObj(
                second ->
                    new Point(second, second * SECOND, second == 12_345 ? 71 : 97, Quality.GOOD))
            .toList();

    ThinnedTrace trace =
        ThinnedTrace.of("a.spo2", Quantity.SPO2, new Track(day), 0, 0, 86_400 * SECOND, 1000);

    assertThat(trace.seconds()).hasSizeLessThan(2010).isSorted();
    assertThat(trace.seconds().get(trace.values().indexOf(71.0))).isEqualTo(12_345);
    assertThat(trace.seconds().get(trace.values().indexOf(Double.NaN)))
        .isCloseTo(50_000, within(2.0));
  }
}
