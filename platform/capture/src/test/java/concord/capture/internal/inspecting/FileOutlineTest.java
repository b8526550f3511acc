package concord.capture.internal.inspecting;

import static org.assertj.core.api.Assertions.assertThat;

import concord.api.Channel;
import concord.api.DeviceTime;
import concord.api.Quality;
import concord.api.Quantity;
import concord.api.Sample;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class FileOutlineTest {
  private static final Channel SPO2 = Channel.of(Quantity.SPO2);

  @Test
  void aDayIsThinnedWithItsOneDipAndItsOneGapKept() {
    FileOutline outline = new FileOutline();
    for (int second = 0; second < 86_400; second++) {
      if (second < 40_000 || second > 43_000) {
        DeviceTime time = new DeviceTime.Elapsed(Duration.ofSeconds(second));
        outline.reading(Duration.ZERO, time);
        outline.sample(
            Duration.ZERO,
            new Sample(
                SPO2, second == 777 ? 61 : 97, Quality.GOOD, List.of(), time, Duration.ZERO));
      }
    }

    List<FileOutline.Point> points = outline.courses().get(SPO2);
    assertThat(points).hasSizeLessThan(2500).contains(new FileOutline.Point(777, 61, true));
    assertThat(points)
        .filteredOn(point -> Double.isNaN(point.value()))
        .singleElement()
        .satisfies(gap -> assertThat(gap.seconds()).isBetween(39_900.0, 43_000.0));
  }
}
