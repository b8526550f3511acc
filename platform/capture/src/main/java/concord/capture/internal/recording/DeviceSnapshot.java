package concord.capture.internal.recording;

import concord.api.Sample;
import java.util.List;

/**
 * One device of a running recording, at one moment.
 *
 * @param lostBytes that came on its port and could not be journalled
 * @param latest the last sample of each channel; empty unless receiving, so nothing stale is shown
 */
public record DeviceSnapshot(
    String device,
    State state,
    long accepted,
    long rejected,
    long lostBytes,
    boolean simulated,
    List<Sample> latest) {

  /** How a device is doing. */
  public enum State {
    /** Connected or listening, and the first message is not overdue yet. */
    WAITING,
    RECEIVING,
    /** Connected, but no bytes come. */
    SILENT,
    /** Bytes come and are journalled, but they give no values. */
    UNREADABLE,
    RECONNECTING,
    /** Bytes are journalled, but there is no driver to decode them. */
    RAW_ONLY
  }
}
