package concord.analysis.internal.series;

import concord.api.Quality;
import concord.common.internal.text.Durations;
import java.time.Instant;

/**
 * One trend sample in the index, or a summary of several.
 *
 * @param timeMicros aligned, since 1970
 * @param value NaN if it has no number
 * @param flags separated by spaces
 */
public record Point(
    long id, long timeMicros, double value, Quality quality, long periodMicros, String flags) {
  public Point(long id, long timeMicros, double value, Quality quality) {
    this(id, timeMicros, value, quality, 0, "");
  }

  public Instant time() {
    return Durations.ofEpochMicros(timeMicros);
  }

  public boolean has(String flag) {
    return flags.contains(flag) && (" " + flags + " ").contains(" " + flag + " ");
  }

  public boolean isAtLeast(Quality worst) {
    return quality.compareTo(worst) <= 0;
  }

  /** Good, or doubted only for its calibration's range, conditions or age. */
  public boolean isSoundButForItsCalibration() {
    return quality == Quality.GOOD
        || (quality == Quality.QUESTIONABLE
            && flags.matches(
                "(?:(?:out_of_range|calibration_expired|other_\\w+|drift_corrected|adjusted_to_blood) ?)+"));
  }

  public Point at(long otherMicros) {
    return new Point(id, otherMicros, value, quality, periodMicros, flags);
  }

  public Point withValue(double other) {
    return new Point(id, timeMicros, other, quality, periodMicros, flags);
  }
}
