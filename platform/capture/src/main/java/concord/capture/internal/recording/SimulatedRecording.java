package concord.capture.internal.recording;

import static java.util.stream.Collectors.groupingBy;

import concord.capture.internal.simulation.Simulation;
import concord.common.internal.message.Notices;
import concord.common.internal.message.RefusedException;
import concord.study.internal.config.Device;
import concord.study.internal.config.PortAddress;
import concord.study.internal.event.JournalSummary;
import concord.study.internal.event.LedgerEvent;
import concord.study.internal.event.Manifest;
import concord.study.internal.event.RunSummary;
import concord.study.internal.folder.RecordingFolder;
import concord.study.internal.folder.StudyFolder;
import concord.study.internal.plugin.PluginRegistry;
import concord.study.internal.state.Recording;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;

/**
 * A recording of the study's devices from their simulators. One thread plays, journals and decodes
 * on the simulation's own clock, so the result is the same at any speed.
 */
public final class SimulatedRecording implements Capture {
  private static final Duration TICK = Duration.ofMillis(250);
  private static final Duration ENDLESS = Duration.ofDays(36_500);

  private final Manifest manifest;
  private final RecordingFolder folder;
  private final Simulation simulation;
  private final double speed;
  private final Notices notices;
  private final List<SimulatedBoard> boards = new ArrayList<>();
  private final CountDownLatch stop = new CountDownLatch(1);
  private final CompletableFuture<Duration> played = new CompletableFuture<>();
  private volatile Duration elapsed = Duration.ZERO;

  private SimulatedRecording(
      Manifest manifest,
      RecordingFolder folder,
      Simulation simulation,
      double speed,
      Notices notices) {
    this.manifest = manifest;
    this.folder = folder;
    this.simulation = simulation;
    this.speed = speed;
    this.notices = notices;
  }

  /** The devices that have a simulator. */
  public static List<Device> simulated(List<Device> devices) {
    return devices.stream()
        .filter(
            device ->
                device
                    .binding()
                    .flatMap(binding -> binding.driver().driver().simulator())
                    .isPresent())
        .toList();
  }

  /**
   * Enters the recording in the ledger. Devices that name one port are played as one board.
   *
   * @param speed how many times as fast as life; may be infinite
   */
  public static SimulatedRecording prepare(
      StudyFolder study,
      PluginRegistry plugins,
      RecordingPlan plan,
      Simulation simulation,
      double speed,
      Notices notices)
      throws IOException {
    List<Device> devices = simulated(plan.devices(study, plugins));
    if (devices.isEmpty()) {
      throw new RefusedException(
          "No device in study.toml has a simulator. 'concord plugins' shows which drivers have one.");
    }
    study.checkMayRecord(plan.subject());
    Collection<List<Device>> byPort =
        devices.stream()
            .collect(
                groupingBy(
                    device -> device.port().map(PortAddress::identity).orElse(device.name()),
                    LinkedHashMap::new,
                    Collectors.toList()))
            .values();
    Manifest manifest =
        plan.manifest(
            Manifest.newId(study.now()),
            Manifest.Origin.SIMULATION,
            simulation.start().toInstant(),
            byPort.stream()
                .map(
                    board ->
                        new Manifest.Source(
                            "simulator",
                            null,
                            null,
                            board.stream().map(Manifest.Setup::of).toList()))
                .toList());
    RecordingFolder folder = RecordingFolder.create(study, manifest.id());
    SimulatedRecording recording =
        new SimulatedRecording(manifest, folder, simulation, speed, notices);
    try {
      for (List<Device> board : byPort) {
        recording.boards.add(new SimulatedBoard(board, manifest, folder, notices));
      }
      plan.keepProtocol(folder);
      folder.begin(manifest, state -> {}, List.of());
    } catch (IOException | RuntimeException fault) {
      try (folder) {
        folder.discardUnlessBegun();
      }
      throw fault;
    }
    return recording;
  }

  @Override
  public Manifest manifest() {
    return manifest;
  }

  @Override
  public Duration elapsed() {
    return elapsed;
  }

  @Override
  public List<DeviceSnapshot> status() {
    return boards.stream().flatMap(SimulatedBoard::status).toList();
  }

  @Override
  public void start(Watcher watcher) {
    Threads.daemon(
            "rehearsal",
            () -> {
              try {
                play(watcher);
                played.complete(elapsed);
              } catch (IOException | InterruptedException | RuntimeException | Error fault) {
                played.completeExceptionally(fault);
                notices.warn("A simulator failed with " + fault + ".");
                watcher.ended();
              }
            })
        .start();
  }

  private void play(Watcher watcher) throws IOException, InterruptedException {
    watcher.tick(Duration.ZERO);
    for (SimulatedBoard board : boards) {
      board.connect(simulation.play(board.bindings(), ENDLESS), watcher);
    }
    long began = System.nanoTime();
    for (Duration next = TICK;
        !stop.await(
            began + Math.round(next.toNanos() / speed) - System.nanoTime(), TimeUnit.NANOSECONDS);
        next = next.plus(TICK)) {
      for (SimulatedBoard board : boards) {
        board.playUntil(next);
        if (Double.isFinite(speed)) {
          board.flush();
        }
      }
      elapsed = next;
      if (!watcher.tick(next)) {
        return;
      }
    }
  }

  @Override
  public Recording stop() throws IOException {
    try (folder) {
      stop.countDown();
      Duration length = played.exceptionally(fault -> elapsed).join();
      List<JournalSummary> journals = new ArrayList<>();
      List<RunSummary> runs = new ArrayList<>();
      for (SimulatedBoard board : boards) {
        journals.add(board.close(length, runs::add));
      }
      return folder.end(
          new LedgerEvent.RecordingEnded(manifest.id(), false, length, journals, runs));
    }
  }
}
