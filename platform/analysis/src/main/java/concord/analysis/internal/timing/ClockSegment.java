package concord.analysis.internal.timing;

import concord.api.DeviceTime;
import concord.common.internal.text.Durations;
import concord.study.internal.journal.ClockKind;
import java.time.Duration;

/**
 * A stretch in which a device's clock ran evenly, as a straight line from its time to the host's.
 *
 * @param origin the first reading, from the clock's zero
 * @param offsetSeconds when, after the start of the recording, the clock showed {@code origin}
 * @param drift host seconds gained for each second of the device's; positive if the device is slow
 * @param offPace whether the drift is more than a clock has, and more than its rounding explains
 */
public record ClockSegment(
    ClockKind kind,
    int readings,
    Duration origin,
    double offsetSeconds,
    double drift,
    boolean offPace) {

  /** For readings of a clock that stood still, which tell nothing. */
  static ClockSegment byArrival(int readings, double firstArrivalSeconds) {
    return new ClockSegment(ClockKind.NONE, readings, Duration.ZERO, firstArrivalSeconds, 0, false);
  }

  /** The time after the start of the recording at which the clock showed this reading. */
  Duration hostTime(DeviceTime time) {
    return Durations.ofSeconds(offsetSeconds + sinceOrigin(time) * (1 + drift));
  }

  /** In seconds of the device's clock. */
  double sinceOrigin(DeviceTime time) {
    double sinceOrigin = Durations.seconds(time.sinceZero().minus(origin));
    if (kind == ClockKind.TIME_OF_DAY && sinceOrigin > 86_000) {
      // Measured just before the midnight at which this segment begins.
      sinceOrigin -= 86_400;
    }
    return sinceOrigin;
  }
}
