package concord.client.device;

import java.util.List;

/**
 * What came of decoding a file.
 *
 * @param replaced values that came again or corrected, of which only the latest were written
 * @param description as in {@link FileInfo}
 * @param waveformsLeftOut whether the file holds only waveforms, and those were not asked for
 */
public record DecodeResult(
    long lines,
    long skipped,
    long replaced,
    boolean simulated,
    List<String> description,
    boolean waveformsLeftOut) {}
