package concord.capture.internal.recording;

import concord.api.Sample;
import concord.common.internal.message.Notices;
import concord.common.internal.text.Format;
import concord.study.internal.config.Device;
import concord.study.internal.config.PortAddress;
import concord.study.internal.event.Tally;
import concord.study.internal.run.TallyCounter;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** Judges how one device is doing, and tells the operator when it goes quiet or comes back. */
final class DeviceMonitor {
  private final Device device;
  private final PortReader port;
  private final Optional<TallyCounter> counter;
  private final Notices notices;
  private DeviceSnapshot.State lastTold = DeviceSnapshot.State.WAITING;

  DeviceMonitor(Device device, PortReader port, Optional<TallyCounter> counter, Notices notices) {
    this.device = device;
    this.port = port;
    this.counter = counter;
    this.notices = notices;
  }

  String name() {
    return device.name();
  }

  boolean hasMeasurements() {
    return counter.filter(TallyCounter::hasMeasurements).isPresent();
  }

  DeviceSnapshot status(Duration now) {
    DeviceSnapshot.State state = state(now);
    Optional<Tally> tally = counter.map(TallyCounter::tally);
    List<Sample> latest =
        counter
            .filter(counted -> state == DeviceSnapshot.State.RECEIVING)
            .map(TallyCounter::latest)
            .orElse(List.of());
    return new DeviceSnapshot(
        device.name(),
        state,
        tally.map(Tally::accepted).orElse(0L),
        tally.map(Tally::rejected).orElse(0L),
        port.unwrittenBytes(),
        tally.map(Tally::simulated).orElse(false),
        latest);
  }

  /** Called from one thread, again and again. */
  void check(Duration now) {
    DeviceSnapshot.State state = state(now);
    if (state == lastTold
        || (state == DeviceSnapshot.State.WAITING
            && lastTold != DeviceSnapshot.State.RECONNECTING)) {
      return;
    }
    String lately = " for " + Format.seconds(device.longestSilence()) + ". ";
    if (state == DeviceSnapshot.State.SILENT) {
      notices.warn(
          device.name()
              + (port.hasHungUp() ? ": disconnected, and silent" : ": silent")
              + lately
              + (device.port().orElseThrow() instanceof PortAddress.Bluetooth
                  ? "Check that it is on and in range, and connect it on the console's page Live."
                  : "Check that it is on, plugged in and set to send.")
              + device
                  .binding()
                  .flatMap(binding -> binding.driver().declaration().whenSilent())
                  .filter(advice -> port.lastBytes().isEmpty())
                  .map(advice -> " " + advice)
                  .orElse(""));
    } else if (state == DeviceSnapshot.State.UNREADABLE
        && isRecent(counter.flatMap(TallyCounter::lastAccepted), now)) {
      notices.warn(
          device.name()
              + ": messages arrive and are kept, but have given no value"
              + lately
              + "Check the sensor and the driver's settings.");
    } else if (state == DeviceSnapshot.State.UNREADABLE) {
      notices.warn(
          device.name()
              + ": bytes arrive and are kept, but none could be decoded"
              + lately
              + "Check the driver, its settings and the baud rate.");
    } else if (state == DeviceSnapshot.State.RECEIVING
        && (lastTold == DeviceSnapshot.State.SILENT
            || lastTold == DeviceSnapshot.State.UNREADABLE)) {
      notices.info(device.name() + ": receiving again.");
    }
    lastTold = state;
  }

  private DeviceSnapshot.State state(Duration now) {
    if (port.isDown()) {
      return DeviceSnapshot.State.RECONNECTING;
    }
    Duration overdue = now.minus(device.longestSilence());
    if (isRecent(counter.flatMap(TallyCounter::lastAccepted), now)) {
      if (isRecent(counter.flatMap(TallyCounter::valuesCurrentUntil), now)) {
        return DeviceSnapshot.State.RECEIVING;
      }
      // A driver may need some seconds of signal for its first value.
      return port.busySince().compareTo(overdue) > 0
          ? DeviceSnapshot.State.WAITING
          : DeviceSnapshot.State.UNREADABLE;
    }
    boolean bytesArrive = isRecent(port.lastBytes(), now);
    if (bytesArrive && counter.isEmpty()) {
      return DeviceSnapshot.State.RAW_ONLY;
    }
    if (port.connectedAt().compareTo(overdue) > 0) {
      return DeviceSnapshot.State.WAITING;
    }
    // The first bytes after a silence, and the last before one, are no sign of nonsense.
    Duration lastSense = counter.flatMap(TallyCounter::lastAccepted).orElse(Duration.ZERO);
    Duration senselessSince = Collections.max(List.of(lastSense, port.busySince()));
    boolean senseless =
        port.lastBytes()
                .orElse(Duration.ZERO)
                .minus(senselessSince)
                .compareTo(device.longestSilence().dividedBy(2))
            > 0;
    return bytesArrive && senseless ? DeviceSnapshot.State.UNREADABLE : DeviceSnapshot.State.SILENT;
  }

  private boolean isRecent(Optional<Duration> moment, Duration now) {
    return moment
        .filter(
            time ->
                now.minus(time).compareTo(device.longestSilence()) < 0
                    && time.compareTo(port.connectedAt()) >= 0)
        .isPresent();
  }
}
