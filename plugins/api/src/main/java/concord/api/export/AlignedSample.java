package concord.api.export;

import concord.api.Sample;
import java.time.Instant;

/**
 * A sample on the study's common time line.
 *
 * @param index tells it from the others of its channel, and is the same in every export with that
 *     sampling
 * @param phase the one that it summarises; otherwise empty
 */
public record AlignedSample(long index, Instant time, Sample sample, String phase) {
  public AlignedSample(long index, Instant time, Sample sample) {
    this(index, time, sample, "");
  }
}
