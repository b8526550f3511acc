package concord.analysis.internal.comparison;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import concord.analysis.internal.series.Track;
import concord.analysis.internal.series.Tracks;
import concord.study.internal.state.Phase;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

class PhaseResponseTest {
  @Test
  void aLatePeakCountsAndRecoveryIsTimedFromTheEndOfThePhase() {
    // Level until 60 s, down by 0.1 a second until 130 s, level for 3 s, then up by 0.35 a second.
    Track track =
        Tracks.eachSecond(
            300,
            seconds ->
                seconds == 80
                    ? 0
                    : Math.min(
                        98,
                        Math.max(
                            Math.max(91, 98 - 0.1 * (seconds - 60)), 91 + 0.35 * (seconds - 133))));
    List<Phase> phases =
        List.of(phase("rest", 0, 60), phase("hold", 60, 120), phase("recover", 120, 300));

    PhaseResponse hold = PhaseResponse.of(track, phases).get(1);

    assertThat(new double[] {hold.baseline(), hold.peakChange(), hold.secondsToPeak()})
        .containsExactly(new double[] {98, -7, 70}, within(1e-9));
    assertThat(hold.recoverySeconds()).isCloseTo(13 + 6.3 / 0.35, within(1.0));
  }

  private static Phase phase(String name, int from, int to) {
    return new Phase(name, Instant.ofEpochSecond(from), Instant.ofEpochSecond(to), null);
  }
}
