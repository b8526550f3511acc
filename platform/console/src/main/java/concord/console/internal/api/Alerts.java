package concord.console.internal.api;

import concord.client.ActiveRecording;
import concord.client.capture.DeviceStatus;
import concord.client.capture.ProtocolStatus;
import java.util.List;
import java.util.Optional;

/**
 * What every page shows of a running recording. It names no subject, since a locked page shows it
 * too.
 *
 * @param locked whether the log-in has been left idle
 * @param troubled the devices that are lost or losing data, without their values
 */
record Alerts(
    boolean locked,
    boolean running,
    double elapsedS,
    boolean simulated,
    List<DeviceRow> troubled,
    List<String> limits) {

  static Alerts of(Optional<ActiveRecording> active, boolean locked) {
    List<DeviceStatus> devices = active.map(ActiveRecording::devices).orElse(List.of());
    return new Alerts(
        locked,
        active.isPresent(),
        active.map(ActiveRecording::elapsed).map(Seconds::of).orElse(0.0),
        devices.stream().anyMatch(DeviceStatus::simulated),
        devices.stream()
            .map(DeviceRow::of)
            .filter(DeviceRow::isTroubled)
            .map(DeviceRow::withoutValues)
            .toList(),
        active.flatMap(ActiveRecording::protocol).map(ProtocolStatus::limits).orElse(List.of()));
  }
}
