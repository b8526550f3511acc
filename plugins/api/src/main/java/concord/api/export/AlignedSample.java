package concord.api.export;

import concord.api.Sample;
import java.time.Instant;

/**
 * A sample on the study's common time line.
 *
 * @param index its place in its channel, from 0; the same in every export
 */
public record AlignedSample(long index, Instant time, Sample sample) {}
