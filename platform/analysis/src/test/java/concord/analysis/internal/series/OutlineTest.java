package concord.analysis.internal.series;

import static org.assertj.core.api.Assertions.assertThat;

import concord.api.Quality;
import org.junit.jupiter.api.Test;

class OutlineTest {
  @Test
  void eachSliceKeepsItsGoodExtremesOrElseOneDoubtedValue() {
    Outline outline = new Outline();
    for (int second = 0; second < 45; second++) {
      double value = second == 3 ? 99 : second == 9 ? 61 : second == 11 ? 5 : 97;
      outline.add(
          new Point(
              second,
              second * 1_000_000L,
              value,
              second == 11 || second >= 30 ? Quality.INVALID : Quality.GOOD));
    }

    assertThat(outline.points()).extracting(Point::id).containsExactly(3L, 9L, 15L, 30L);
  }
}
