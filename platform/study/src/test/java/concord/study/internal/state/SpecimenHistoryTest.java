package concord.study.internal.state;

import static org.assertj.core.api.Assertions.assertThat;

import concord.study.internal.clock.ClockCorrection;
import concord.study.internal.event.Exclusion;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;

class SpecimenHistoryTest {
  private static final Instant SHOWN = Instant.parse("2025-01-15T09:02:00Z");
  private static final ClockCorrection SLOW =
      new ClockCorrection(List.of(new ClockCorrection.Sync(SHOWN, SHOWN.plusSeconds(120))));
  private static final SpecimenReport RESENT = report(Corrections.NONE, Map.of());

  @Test
  void aCorrectionThatNamesTheSpecimenHoldsOnlyForTheTimeThatItCorrected() {
    SpecimenHistory history = history(report(new Corrections(SLOW, List.of()), Map.of("7", SHOWN)));

    assertThat(history.time(SHOWN)).isEqualTo("2025-01-15T09:04:00Z");
    assertThat(history.time(SHOWN.plusSeconds(120))).isEqualTo("2025-01-15T09:04:00Z");
  }

  @Test
  void aCorrectionOfFormatOneStillHoldsForAnyLaterReport() {
    SpecimenHistory history = history(report(new Corrections(SLOW, List.of()), Map.of()));

    assertThat(history.time(SHOWN.plusSeconds(60))).isEqualTo("2025-01-15T09:05:00Z");
  }

  @Test
  void anExclusionOfFormatOneIsHeldAgainstTheCorrectedTime() {
    Exclusion span =
        new Exclusion(null, null, SHOWN.plusSeconds(110), SHOWN.plusSeconds(130), "a bubble");

    assertThat(
            history(report(new Corrections(SLOW, List.of(span)), Map.of()))
                .excludes("po2", zone -> SHOWN))
        .isTrue();
    assertThat(
            history(report(new Corrections(ClockCorrection.NONE, List.of(span)), Map.of()))
                .excludes("po2", zone -> SHOWN))
        .isFalse();
  }

  private static SpecimenHistory history(SpecimenReport first) {
    return SpecimenHistory.of("7", List.of(first, RESENT), 1, Optional.empty());
  }

  private static SpecimenReport report(Corrections said, Map<String, Instant> timed) {
    return new SpecimenReport(Set.of("7"), ZoneOffset.UTC, said, timed);
  }
}
