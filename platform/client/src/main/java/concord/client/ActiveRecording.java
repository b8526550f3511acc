package concord.client;

import static concord.client.internal.check.Arguments.requireNoNull;
import static java.util.Objects.requireNonNull;

import concord.capture.internal.live.RecordingController;
import concord.capture.internal.live.RecordingTask;
import concord.client.capture.DeviceStatus;
import concord.client.capture.LiveView;
import concord.client.capture.ProtocolStatus;
import concord.client.capture.RecordingRequest;
import concord.client.capture.RecordingResult;
import concord.client.common.ConcordException;
import concord.client.internal.live.LiveViews;
import concord.client.internal.mapping.CaptureResults;
import concord.client.internal.runtime.Calls;
import concord.client.internal.runtime.StudyContext;
import concord.study.internal.config.PortAddress;
import concord.study.internal.event.Privilege;
import concord.study.internal.state.Recording;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** A recording in progress. It runs on its own threads, and any thread may watch or control it. */
public final class ActiveRecording {
  private final StudyContext context;
  private final RecordingTask task;
  private final RecordingController controller;

  ActiveRecording(StudyContext context, RecordingTask task) {
    this.context = context;
    this.task = task;
    this.controller = task.controller();
  }

  public String id() {
    return controller.capture().manifest().id();
  }

  /** The time since it began, on its own clock. */
  public Duration elapsed() {
    return controller.capture().elapsed();
  }

  public List<DeviceStatus> devices() {
    return controller.capture().status().stream().map(CaptureResults::status).toList();
  }

  /**
   * The ports that wait for a relay, such as the console's page, to pass a Bluetooth device's bytes
   * on.
   */
  public List<BluetoothPort> bluetoothPorts() {
    return controller.capture().relays().entrySet().stream()
        .map(
            relay ->
                new BluetoothPort(
                    context, relay.getKey(), isUart(relay.getKey()), relay.getValue()))
        .toList();
  }

  private boolean isUart(String port) {
    return controller.devices().stream()
        .filter(device -> device.port().equals(Optional.of(new PortAddress.Bluetooth(port))))
        .noneMatch(device -> device.driverId().equals("bluetooth"));
  }

  /** Empty without a protocol, and once that is over. */
  public Optional<ProtocolStatus> protocol() {
    return controller.phaseStatus().map(CaptureResults::status);
  }

  /**
   * The latest values for a display. It is empty unless {@link RecordingRequest#withLiveView} asked
   * for it.
   *
   * @param seen the count of the last view, or 0 for a first one
   */
  public LiveView view(long seen) {
    return LiveViews.of(task, seen);
  }

  /**
   * Waits until there is more than a view with this count had, or the time is up. It may return
   * sooner.
   */
  public void awaitValues(long seen, Duration timeout) throws InterruptedException {
    requireNoNull(seen, timeout);
    task.buffer().awaitAfter(seen, timeout);
  }

  /**
   * Marks a moment in this user's name, and returns the mark's number. The moment may be past, as
   * when the text took time to type.
   */
  public int mark(Duration elapsed, String text) {
    requireNoNull(elapsed, text);
    if (elapsed.isNegative() || elapsed.compareTo(elapsed()) > 0) {
      throw new ConcordException("A mark must lie between the recording's start and now.");
    }
    return context.call(() -> controller.mark(context.study(), elapsed, text));
  }

  /** Ends the protocol's running phase. */
  public void nextPhase() {
    control(controller::next);
  }

  /**
   * The same for an operator whose view may be late: it is refused unless the phase of this number
   * is still running.
   */
  public void nextPhase(int number) {
    control(() -> controller.next(number));
  }

  /**
   * Gives the protocol up. The recording goes on, because the subject's recovery matters most just
   * then.
   */
  public void abortProtocol() {
    control(controller::abort);
  }

  /**
   * Waits for the recording to end by itself, but no longer than this. Returns whether it has
   * ended.
   */
  public boolean awaitEnd(Duration timeout) throws InterruptedException {
    requireNoNull(timeout);
    try {
      task.result().get(timeout.toNanos(), TimeUnit.NANOSECONDS);
    } catch (TimeoutException | ExecutionException notSealed) {
      // A failure is thrown to whoever asks for the result.
    }
    return task.result().isDone();
  }

  /** Waits for the recording to end, by its duration or protocol or because it is stopped. */
  public RecordingResult awaitResult() {
    return Calls.call(
        Optional.of(context.study().log()),
        () -> {
          try {
            Recording sealed = task.result().get();
            context.backUp();
            return new RecordingResult(context.describe(sealed), controller.silentDevices(sealed));
          } catch (ExecutionException failed) {
            ConcordException cause =
                Calls.translate(
                    requireNonNull(failed.getCause()), Optional.of(context.study().log()));
            throw new ConcordException(
                "The recording has stopped, but could not be closed yet. Its raw bytes are kept. "
                    + cause.getMessage(),
                cause);
          }
        });
  }

  /** Ends the recording, if it has not ended yet, and waits until it is sealed. */
  public RecordingResult stop() {
    if (!task.result().isDone()) {
      control(controller::requestStop);
    }
    return awaitResult();
  }

  private void control(Runnable action) {
    context.run(
        () -> {
          context.study().require(Privilege.RECORD);
          action.run();
        });
  }
}
