package concord.core.internal.align;

import concord.api.Quality;
import java.time.Duration;
import java.util.List;

/**
 * What to compare.
 *
 * @param test a device and channel, as in {@code proto.spo2}
 * @param subjects those to include; empty for the whole study
 * @param lag taken off the test's times; positive when the test device is late
 * @param tolerance the most by which the two times of a pair may differ
 * @param worstQuality the worst that still enters the statistics
 */
public record CompareRequest(
    String test,
    String reference,
    List<String> subjects,
    Duration lag,
    Duration tolerance,
    Quality worstQuality) {
  /** Pairs devices that each give a value every second or two, whatever their phase. */
  public static final Duration USUAL_TOLERANCE = Duration.ofSeconds(1);

  /** Good values over the whole study, with no lag removed. */
  public static CompareRequest of(String test, String reference) {
    return new CompareRequest(
        test, reference, List.of(), Duration.ZERO, USUAL_TOLERANCE, Quality.GOOD);
  }
}
