package concord.analysis.internal.pairing;

import concord.analysis.internal.series.Point;
import concord.api.Quality;
import concord.study.internal.event.Exclusion;
import java.util.Optional;

/** The two sides of a comparison. */
public enum Side {
  TEST,
  REFERENCE;

  Side other() {
    return this == TEST ? REFERENCE : TEST;
  }

  /** Why a point of this side cannot be used, if it cannot. */
  Optional<Reason> fault(Point point, Quality worst) {
    if (point.isAtLeast(worst)) {
      return Optional.empty();
    }
    return point.has(Exclusion.FLAG)
        ? Optional.of(Reason.EXCLUDED_BY_USER)
        : reason(point.quality());
  }

  /** Why a value of this quality is left out; empty for a good one. */
  public Optional<Reason> reason(Quality quality) {
    return quality == Quality.GOOD
        ? Optional.empty()
        : Optional.of(Reason.valueOf(name() + "_" + quality.name()));
  }

  Reason absent() {
    return this == TEST ? Reason.NO_TEST_IN_TIME : Reason.NO_REFERENCE_IN_TIME;
  }

  Reason gap() {
    return this == TEST ? Reason.TEST_GAP : Reason.REFERENCE_GAP;
  }

  Reason spent() {
    return this == TEST ? Reason.TEST_ALREADY_PAIRED : Reason.REFERENCE_ALREADY_PAIRED;
  }
}
