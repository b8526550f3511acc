package concord.edf.internal;

import concord.api.Range;
import java.time.Instant;

/** One channel's values on their way into a file, where each second has the same number of them. */
interface OutgoingSignal {
  /** In a second, and so in a record. */
  int samples();

  /** Seconds since 1970 of its first and its last value. */
  Range span();

  /** Its values from a whole second on, with NaN where it has none. */
  float[] values(long fromSecond, int seconds);

  static double seconds(Instant time) {
    return time.getEpochSecond() + time.getNano() / 1e9;
  }
}
