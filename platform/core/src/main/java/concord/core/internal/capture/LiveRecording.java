package concord.core.internal.capture;

import concord.core.internal.config.Device;
import concord.core.internal.study.JournalSummary;
import concord.core.internal.study.LedgerEvent;
import concord.core.internal.study.Manifest;
import concord.core.internal.study.Recording;
import concord.core.internal.study.RunSummary;
import java.io.IOException;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A recording in progress. It runs on its own threads until it is stopped. */
public final class LiveRecording {
  private static final Duration SYNC_INTERVAL = Duration.ofMillis(500);
  private static final Duration WATCH_INTERVAL = Duration.ofMillis(100);

  private final Manifest manifest;
  private final RecordingFolder folder;
  private final HostClock clock;
  private final List<PortCapture> ports;

  /** Two threads, so that a slow disk does not delay a warning. */
  private final ScheduledExecutorService chores =
      Executors.newScheduledThreadPool(2, work -> Threads.daemon("recording chores", work));

  LiveRecording(
      Manifest manifest, RecordingFolder folder, HostClock clock, List<PortCapture> ports) {
    this.manifest = manifest;
    this.folder = folder;
    this.clock = clock;
    this.ports = List.copyOf(ports);
  }

  void start() {
    ports.forEach(PortCapture::start);
    every(SYNC_INTERVAL, () -> ports.forEach(PortCapture::sync));
    every(WATCH_INTERVAL, () -> watches().forEach(watch -> watch.check(clock.elapsed())));
  }

  public Manifest manifest() {
    return manifest;
  }

  /** The devices that have given nothing, less those that may well stay silent for so long. */
  public List<String> barren(Recording ended) {
    Duration length = ended.end().orElseThrow().length();
    return watches()
        .map(DeviceWatch::device)
        .filter(device -> device.longestSilence().compareTo(length.plus(Duration.ofHours(1))) < 0)
        .map(Device::name)
        .filter(
            name ->
                ended
                    .currentRun(name)
                    .filter(run -> run.summary().tally().accepted() > 0)
                    .isEmpty())
        .toList();
  }

  public Duration elapsed() {
    return clock.elapsed();
  }

  public List<DeviceStatus> status() {
    Duration now = clock.elapsed();
    return watches().map(watch -> watch.status(now)).toList();
  }

  /** Takes the last bytes, lets the decoders finish, and seals the files in the ledger. */
  public Recording stop() throws IOException {
    try (folder) {
      Duration length = clock.elapsed().truncatedTo(ChronoUnit.MILLIS);
      chores.shutdown();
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

  private Stream<DeviceWatch> watches() {
    return ports.stream().flatMap(port -> port.watches().stream());
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The chores report their own faults.
  private void every(Duration interval, Runnable chore) {
    chores.scheduleAtFixedRate(
        chore, interval.toMillis(), interval.toMillis(), TimeUnit.MILLISECONDS);
  }
}
