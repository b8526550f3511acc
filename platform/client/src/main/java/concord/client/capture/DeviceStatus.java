package concord.client.capture;

import concord.api.Sample;
import java.util.List;

/**
 * One device of a running recording, at one moment.
 *
 * @param lines the messages that were understood
 * @param skipped those that were not
 * @param lostBytes that arrived and could not be saved
 * @param latest the last sample of each channel; empty unless the device is receiving
 */
public record DeviceStatus(
    String device,
    State state,
    long lines,
    long skipped,
    long lostBytes,
    boolean simulated,
    List<Sample> latest) {
  /** How a device is doing. */
  public enum State {
    /** Its first message is not overdue yet. */
    WAITING,
    RECEIVING,
    /** Connected, but no bytes come. */
    SILENT,
    /** Bytes come and are saved, but they give no values. */
    UNREADABLE,
    RECONNECTING,
    /** Bytes are saved, but the driver is not loaded. */
    RAW_ONLY
  }
}
