package concord.capture.internal.setup;

import concord.api.Channel;
import concord.api.Connection;
import concord.capture.internal.decoding.DecoderRunner;
import concord.capture.internal.port.CallEndedException;
import concord.capture.internal.recording.DeviceSnapshot;
import concord.capture.internal.recording.HostClock;
import concord.capture.internal.recording.Prompter;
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
import java.util.List;

/**
 * Listens to a device for a moment, to see that its settings give values. It is asked for data as
 * in a recording, but nothing is stored, so nothing is acknowledged.
 */
public final class Preview {
  private static final Duration TIMEOUT = Duration.ofSeconds(15);
  private static final Duration AFTER_A_VALUE = Duration.ofMillis(1200);

  private final Device device;
  private final Binding binding;
  private final Notices notices;
  private final TallyCounter counter;
  private final HostClock clock = new HostClock();
  private boolean heard;

  private Preview(Device device, Binding binding, Notices notices) {
    this.device = device;
    this.binding = binding;
    this.notices = notices;
    this.counter = new TallyCounter(notices::warn);
  }

  public static DeviceSnapshot of(Device device, Binding binding, Notices notices)
      throws IOException {
    return new Preview(device, binding, notices).run();
  }

  private DeviceSnapshot run() throws IOException {
    PortAddress address =
        device
            .port()
            .orElseThrow(() -> new RefusedException("The device has no port to listen to."));
    try (TrialConnection trial =
        TrialConnection.open(TrialConnection.portAt(address, device.line(), notices), TIMEOUT)
            .orElse(null)) {
      if (trial != null) {
        listen(trial, address.connection());
      }
    } catch (CallEndedException finished) {
      // What the caller sent has been decoded.
    }
    Tally tally = counter.tally();
    DeviceSnapshot.State withoutValues =
        heard ? DeviceSnapshot.State.UNREADABLE : DeviceSnapshot.State.SILENT;
    return new DeviceSnapshot(
        device.name(),
        counter.hasValues() ? DeviceSnapshot.State.RECEIVING : withoutValues,
        tally.accepted(),
        tally.rejected(),
        0,
        tally.simulated(),
        counter.latest());
  }

  private void listen(TrialConnection trial, Connection connection) throws IOException {
    DecoderRunner decoding =
        new DecoderRunner(
            binding,
            counter,
            connection,
            trial,
            fault -> notices.warn(String.valueOf(fault.getMessage())));
    Prompter prompter = new Prompter(device.commands(), trial);
    decoding.feed(JournalEntry.of(JournalEntry.Kind.CONNECTED, clock.elapsed()));
    for (Duration end = TIMEOUT; clock.elapsed().compareTo(end) < 0; ) {
      prompter.tick(clock.elapsed(), counter.hasValues());
      byte[] bytes = trial.read();
      heard |= bytes.length > 0;
      decoding.feed(new JournalEntry(JournalEntry.Kind.RECEIVED, clock.elapsed(), bytes));
      if (end.equals(TIMEOUT) && hasOwnValue()) {
        end = clock.elapsed().plus(AFTER_A_VALUE);
      }
    }
    decoding.disconnecting();
  }

  /** A board's other columns show at once, but what a driver derives takes seconds. */
  private boolean hasOwnValue() {
    List<Channel> own = binding.driver().declaration().channels();
    return counter.latest().stream()
        .anyMatch(sample -> own.isEmpty() || own.contains(sample.channel()));
  }
}
