package concord.capture.internal.recording;

import concord.capture.internal.port.RelayPort;
import concord.study.internal.event.Manifest;
import concord.study.internal.journal.DecodedSink;
import concord.study.internal.state.Recording;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/**
 * A recording in progress, of real devices or of simulated ones. It runs on its own threads until
 * it is stopped.
 */
public interface Capture {
  Manifest manifest();

  Duration elapsed();

  List<DeviceSnapshot> status();

  /** The real devices that have given no measurement so far, whatever else they have sent. */
  default List<String> devicesWithoutMeasurements() {
    return List.of();
  }

  /** The Bluetooth ports, by name. */
  default Map<String, RelayPort> relays() {
    return Map.of();
  }

  /** Lets the bytes flow. Until then nothing is heard of them. */
  void start(Watcher watcher);

  /** Takes the last bytes, lets the decoders finish, and seals the files in the ledger. */
  Recording stop() throws IOException;

  /**
   * Follows a recording as it is decoded. It is called from the recording's threads, and must not
   * block for long.
   */
  interface Watcher {
    /** Takes one device's results. */
    DecodedSink of(String device);

    /**
     * Called several times a second of the recording's time. Gives whether the recording should go
     * on.
     */
    boolean tick(Duration elapsed);

    /** Nothing more will come, and the recording should be stopped. */
    default void ended() {}
  }
}
