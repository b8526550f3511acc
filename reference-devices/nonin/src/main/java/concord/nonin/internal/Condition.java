package concord.nonin.internal;

import concord.api.Quality;
import concord.api.Sample;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** What the status bits say. The quality given to each is Concord's judgement. */
enum Condition {
  /** The finger is out, though the last values may still be shown. */
  SENSOR_ALARM(Quality.INVALID),
  NO_SENSOR(Quality.INVALID),
  ARTIFACT(Quality.QUESTIONABLE),
  OUT_OF_TRACK(Quality.QUESTIONABLE),
  LOW_PERFUSION(Quality.QUESTIONABLE),
  MARGINAL_PERFUSION(Quality.GOOD),
  LOW_BATTERY(Quality.GOOD);

  private final Quality quality;

  Condition(Quality quality) {
    this.quality = quality;
  }

  /** Those whose masks are set in a status. */
  static Set<Condition> in(int status, Map<Integer, Condition> masks) {
    Set<Condition> found = EnumSet.noneOf(Condition.class);
    masks.forEach(
        (mask, condition) -> {
          if ((status & mask) != 0) {
            found.add(condition);
          }
        });
    return found;
  }

  Sample judge(Sample sample) {
    return sample.flagged(name().toLowerCase(Locale.ROOT), quality);
  }
}
