package concord.client.recording;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/**
 * A recording as the ledger has it.
 *
 * @param subject a code, or "bench"
 * @param dated false if nobody said when imported files were recorded, so that only their intervals
 *     are true
 * @param length empty while it runs, and zero for an import
 * @param interrupted whether the program died, and the recording was closed later
 * @param site the title of the study that it was merged from
 * @param exclusions those in force
 * @param signatures each in words, oldest first
 */
public record RecordingInfo(
    String id,
    String subject,
    Origin origin,
    Instant start,
    boolean dated,
    Optional<Duration> length,
    boolean interrupted,
    boolean simulated,
    Optional<String> protocol,
    Optional<String> site,
    List<RecordedDevice> devices,
    List<MarkInfo> marks,
    List<ExclusionInfo> exclusions,
    List<String> signatures) {
  /** How the bytes came. */
  public enum Origin {
    LIVE,
    IMPORT,
    SIMULATION
  }

  public boolean isRunning() {
    return length.isEmpty();
  }
}
