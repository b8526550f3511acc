package concord.capture.internal.recording;

import concord.capture.internal.port.RelayPort;
import concord.study.internal.config.PortAddress;
import concord.study.internal.event.JournalSummary;
import concord.study.internal.event.LedgerEvent;
import concord.study.internal.event.Manifest;
import concord.study.internal.event.RunSummary;
import concord.study.internal.folder.RecordingFolder;
import concord.study.internal.state.Recording;
import java.io.IOException;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A recording from ports. */
final class PortRecording implements Capture {
  private static final Duration SYNC_INTERVAL = Duration.ofMillis(500);
  private static final Duration WATCH_INTERVAL = Duration.ofMillis(100);

  private final Manifest manifest;
  private final RecordingFolder folder;
  private final HostClock clock;
  private final List<PortCapture> ports;

  /** A thread for each, so that a slow disk delays neither a warning nor a phase. */
  private final ScheduledExecutorService chores =
      Executors.newScheduledThreadPool(3, work -> Threads.daemon("recording chores", work));

  PortRecording(
      Manifest manifest, RecordingFolder folder, HostClock clock, List<PortCapture> ports) {
    this.manifest = manifest;
    this.folder = folder;
    this.clock = clock;
    this.ports = List.copyOf(ports);
  }

  @Override
  public void start(Watcher watcher) {
    ports.forEach(port -> port.start(watcher));
    every(WATCH_INTERVAL, () -> watcher.tick(clock.elapsed()));
    every(SYNC_INTERVAL, () -> ports.forEach(PortCapture::sync));
    every(WATCH_INTERVAL, () -> watches().forEach(watch -> watch.check(clock.elapsed())));
  }

  @Override
  public Manifest manifest() {
    return manifest;
  }

  @Override
  public Duration elapsed() {
    return clock.elapsed();
  }

  @Override
  public List<DeviceSnapshot> status() {
    Duration now = clock.elapsed();
    return watches().map(watch -> watch.status(now)).toList();
  }

  @Override
  public List<String> devicesWithoutMeasurements() {
    return watches().filter(watch -> !watch.hasMeasurements()).map(DeviceMonitor::name).toList();
  }

  @Override
  public Map<String, RelayPort> relays() {
    Map<String, RelayPort> relays = new LinkedHashMap<>();
    for (PortCapture port : ports) {
      if (port.opened().address() instanceof PortAddress.Bluetooth address
          && port.opened().port() instanceof RelayPort relay) {
        relays.put(address.name(), relay);
      }
    }
    return relays;
  }

  @Override
  public Recording stop() throws IOException {
    try (folder) {
      chores.shutdown();
      ports.forEach(PortCapture::requestGoodbye);
      ports.forEach(PortCapture::awaitGoodbye);
      Duration length = clock.elapsed().truncatedTo(ChronoUnit.MILLIS);
      ports.forEach(PortCapture::requestStop);
      ports.forEach(PortCapture::awaitStop);
      ports.forEach(PortCapture::sync);
      List<RunSummary> runs = ports.stream().flatMap(port -> port.sealRuns().stream()).toList();
      List<JournalSummary> journals = new ArrayList<>();
      for (PortCapture port : ports) {
        journals.add(port.sealJournal(length));
      }
      return folder.end(
          new LedgerEvent.RecordingEnded(manifest.id(), false, length, journals, runs));
    }
  }

  private Stream<DeviceMonitor> watches() {
    return ports.stream().flatMap(port -> port.watches().stream());
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The chores report their own faults.
  private void every(Duration interval, Runnable chore) {
    chores.scheduleAtFixedRate(
        chore, interval.toMillis(), interval.toMillis(), TimeUnit.MILLISECONDS);
  }
}
