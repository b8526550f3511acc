package concord.capture.internal.setup;

import concord.api.Channel;
import concord.capture.internal.decoding.DecoderRunner;
import concord.capture.internal.port.Link;
import concord.capture.internal.port.Port;
import concord.capture.internal.recording.DeviceSnapshot;
import concord.capture.internal.recording.HostClock;
import concord.common.internal.message.Notices;
import concord.common.internal.message.RefusedException;
import concord.study.internal.config.Binding;
import concord.study.internal.config.Device;
import concord.study.internal.config.PortAddress;
import concord.study.internal.event.Tally;
import concord.study.internal.journal.JournalEntry;
import concord.study.internal.run.TallyCounter;
import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/**
 * Listens to a device for a moment, to see that its settings give values. Nothing is stored, so
 * nothing is acknowledged.
 */
public final class Preview {
  private static final Duration TIMEOUT = Duration.ofSeconds(15);
  private static final Duration AFTER_A_VALUE = Duration.ofMillis(1200);

  private Preview() {}

  public static DeviceSnapshot of(Device device, Binding binding, Notices notices)
      throws IOException {
    TallyCounter counter = new TallyCounter(notices::warn);
    DecoderRunner decoding =
        new DecoderRunner(
            binding,
            counter,
            reply -> {},
            fault -> notices.warn(String.valueOf(fault.getMessage())));
    HostClock clock = new HostClock();
    long bytes = 0;
    PortAddress address =
        device
            .port()
            .orElseThrow(() -> new RefusedException("The device has no port to listen to."));
    try (Port port = Port.at(address, device.line())) {
      Optional<Link> connected = port.connect();
      while (connected.isEmpty() && clock.elapsed().compareTo(TIMEOUT) < 0) {
        connected = port.connect();
      }
      if (connected.isPresent()) {
        try (Link link = connected.get()) {
          bytes = listen(link, decoding, () -> hasOwnValue(counter, binding), clock);
        }
      }
    }
    Tally tally = counter.tally();
    DeviceSnapshot.State state =
        tally.accepted() > 0
            ? DeviceSnapshot.State.RECEIVING
            : bytes > 0 ? DeviceSnapshot.State.UNREADABLE : DeviceSnapshot.State.SILENT;
    return new DeviceSnapshot(
        device.name(),
        state,
        tally.accepted(),
        tally.rejected(),
        0,
        tally.simulated(),
        counter.latest());
  }

  /** A board's other columns show at once, but what a driver derives takes seconds. */
  private static boolean hasOwnValue(TallyCounter counter, Binding binding) {
    List<Channel> own = binding.driver().declaration().channels();
    return counter.latest().stream()
        .anyMatch(sample -> own.isEmpty() || own.contains(sample.channel()));
  }

  private static long listen(
      Link link, DecoderRunner decoding, BooleanSupplier hasValue, HostClock clock)
      throws IOException {
    decoding.interrupt();
    byte[] buffer = new byte[JournalEntry.MAX_BYTES];
    long bytes = 0;
    for (Duration end = TIMEOUT; clock.elapsed().compareTo(end) < 0; ) {
      int count = link.read(buffer);
      bytes += count;
      decoding.feed(
          new JournalEntry(
              JournalEntry.Kind.RECEIVED, clock.elapsed(), Arrays.copyOf(buffer, count)));
      end =
          end.equals(TIMEOUT) && hasValue.getAsBoolean()
              ? clock.elapsed().plus(AFTER_A_VALUE)
              : end;
    }
    return bytes;
  }
}
