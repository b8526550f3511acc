package concord.client.device;

/**
 * What came of decoding a file.
 *
 * @param replaced values that came again or corrected, of which only the latest were written
 */
public record DecodeResult(long lines, long skipped, long replaced, boolean simulated) {}
