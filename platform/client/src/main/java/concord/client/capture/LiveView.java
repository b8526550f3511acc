package concord.client.capture;

import concord.api.Quality;
import concord.api.Sample;
import concord.api.Waveform;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a display shows of a running recording. Times count from the recording's start.
 *
 * @param count of the values and waveform blocks so far; pass it back to get only newer ones
 */
public record LiveView(long count, List<Tile> tiles, List<Value> values, List<Wave> waves) {
  /** A value of a channel such as {@code rad8.spo2}. */
  public record Value(String channel, Duration time, Sample sample) {}

  /** A block of a waveform. */
  public record Wave(String channel, Duration time, Waveform waveform) {}

  /**
   * A sensor's latest value beside a reference's, and how they have agreed in the last ten minutes.
   * A figure that cannot be given is NaN.
   *
   * @param difference NaN unless both values are fresh and good
   * @param pairs how many good pairs are behind the bias and the limits
   * @param spanS the seconds that those pairs cover
   */
  public record Tile(
      String label,
      String unit,
      @Nullable Latest test,
      @Nullable Latest reference,
      double difference,
      int pairs,
      double spanS,
      double bias,
      double lowerLimit,
      double upperLimit) {}

  /** A channel's latest value, which is NaN if it is no measurement. */
  public record Latest(
      String channel,
      double value,
      Quality quality,
      List<String> flags,
      double ageS,
      boolean stale) {}
}
