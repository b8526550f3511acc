package concord.client.analysis;

import java.time.Duration;

/**
 * One pair of a comparison, with where it came from.
 *
 * @param sinceStart since the start of the recording, on the reference's time line
 */
public record PairInfo(
    String subject, String recording, Duration sinceStart, double test, double reference) {}
