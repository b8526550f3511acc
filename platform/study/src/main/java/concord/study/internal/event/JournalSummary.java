package concord.study.internal.event;

import java.time.Duration;

/**
 * A raw journal as it was sealed, and what it lacks.
 *
 * @param longestSilence between arrivals, the ends of the recording included
 * @param unwrittenBytes received but not stored, as when the disk was full
 * @param damagedBytes of the file that held no whole entry, a torn tail included
 */
public record JournalSummary(
    String file,
    String sha256,
    long receivedBytes,
    int disconnections,
    Duration longestSilence,
    long unwrittenBytes,
    long damagedBytes) {}
