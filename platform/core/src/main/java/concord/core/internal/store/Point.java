package concord.core.internal.store;

import concord.api.Quality;

/**
 * One trend sample in the index.
 *
 * @param timeMicros aligned, since 1970
 * @param value NaN if it has no number
 */
public record Point(long id, long timeMicros, double value, Quality quality) {

  /** The id of the series to which it belongs. */
  public int series() {
    return (int) (id >>> Integer.SIZE);
  }
}
