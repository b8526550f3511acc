package concord.spo2.internal;

import concord.api.DeviceTime;
import concord.signal.filter.BeatIntervals;
import java.time.Duration;
import java.util.EnumSet;
import java.util.Set;

/** Reports SDNN and RMSSD of the latest regular beat intervals, every ten seconds. */
final class Variability {
  private static final double MAX_COARSE_SHARE = 0.1;

  private final BeatIntervals intervals;
  private final DeviceTime start;
  private final Oximetry results;

  Variability(int spanSeconds, DeviceTime start, Oximetry results) {
    this.intervals = new BeatIntervals(spanSeconds);
    this.start = start;
    this.results = results;
  }

  void add(double fromSeconds, double toSeconds, boolean coarse) {
    intervals.add(fromSeconds, toSeconds, coarse);
  }

  void secondEnded(long second) {
    if (second % BeatIntervals.EVERY_SECONDS == 0) {
      intervals
          .until(second)
          .ifPresent(
              found ->
                  results.variability(
                      start.plus(Duration.ofSeconds(second).minus(found.span().dividedBy(2))),
                      found.span(),
                      found.sdnn(),
                      found.rmssd(),
                      doubts(found)));
    }
  }

  private static Set<SignalQuality.Doubt> doubts(BeatIntervals.Variability found) {
    Set<SignalQuality.Doubt> doubts = EnumSet.noneOf(SignalQuality.Doubt.class);
    if (found.isPartial()) {
      doubts.add(SignalQuality.Doubt.PARTIAL);
    }
    if (found.doubtfulShare() > MAX_COARSE_SHARE) {
      doubts.add(SignalQuality.Doubt.COARSE);
    }
    return doubts;
  }
}
