package concord.analysis.internal.series;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import org.junit.jupiter.api.Test;

class SpansTest {
  @Test
  void aValueStandsForItsStepAndAGapForNothing() {
    Track withGap =
        Tracks.eachSecond(100, second -> second >= 40 && second < 70 ? Double.NaN : second);

    assertThat(Spans.coveredBy(withGap, point -> true).seconds()).isEqualTo(70);
    assertThat(Spans.coveredBy(withGap, point -> point.value() < 10).seconds()).isEqualTo(10);
  }

  @Test
  void timeThatTwoSpansShareCountsOnce() {
    Spans both = seconds(0, 10).plus(seconds(5, 20)).plus(seconds(30, 40));

    assertThat(both.seconds()).isEqualTo(30);
    assertThat(both.within(seconds(15, 35)).seconds()).isEqualTo(10);
    assertThat(both.within(seconds(20, 30)).seconds()).isZero();
  }

  private static Spans seconds(int from, int to) {
    return Spans.between(Instant.ofEpochSecond(from), Instant.ofEpochSecond(to));
  }
}
