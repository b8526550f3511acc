package concord.cli.internal.recording;

import static concord.cli.internal.command.Options.ifGiven;

import concord.cli.internal.command.Action;
import concord.cli.internal.command.Environment;
import concord.cli.internal.command.UsageException;
import concord.cli.internal.help.Examples;
import concord.cli.internal.help.HelpGroup;
import concord.cli.internal.terminal.Keys;
import concord.cli.internal.terminal.Terminal;
import concord.client.ActiveRecording;
import concord.client.Study;
import concord.client.capture.RecordingRequest;
import concord.client.capture.RecordingResult;
import concord.client.capture.Rehearsal;
import concord.client.common.ConcordException;
import concord.client.common.Formats;
import concord.client.recording.RecordingInfo;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "record",
    description = "Record a subject with all of the study's devices.",
    footer = {
      "Keys: "
          + OperatorKeys.KEYS
          + "; with a protocol, "
          + OperatorKeys.PROTOCOL_KEYS
          + ". From a script, use 'concord mark'; the mark \"next\" goes on to the next phase."
    })
@Examples({
  "# Leave --simulate out to record the real devices.",
  "concord record --subject SIM1 --duration 10s --simulate"
})
public final class RecordCommand implements Action {

  private static final Duration REFRESH = Duration.ofMillis(50);
  private static final Duration FIRST_STATUS = Duration.ofMillis(1200);

  /** Nobody could keep up with the phases of a faster rehearsal. */
  private static final double MAX_ATTENDED_SPEED = 10;

  @Mixin private SubjectOptions who = new SubjectOptions();

  @Option(
      names = "--duration",
      paramLabel = "TIME",
      description = "Stop after this long, such as 90s or 1h30m (default: at Ctrl-C).")
  private @Nullable Duration duration;

  @Option(
      names = "--protocol",
      paramLabel = "NAME",
      description = "Follow this protocol. Give a name from 'concord protocols', or a file.")
  private @Nullable String protocol;

  @Option(
      names = "--device",
      paramLabel = "NAME",
      split = ",",
      description = "Record only these devices, as when you wait for a late blood gas.")
  private List<String> devices = new ArrayList<>();

  @HelpGroup("Rehearsal")
  @Option(names = "--simulate", description = "Play each device's simulator, and open no port.")
  private boolean simulate;

  @HelpGroup("Rehearsal")
  @Option(
      names = "--speed",
      paramLabel = "FACTOR|max",
      description = "Run this many times faster than real time.")
  private @Nullable String speed;

  @HelpGroup("Rehearsal")
  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Choose another simulated subject and other noise.")
  private @Nullable Long seed;

  @Override
  public void run(Environment environment) throws IOException, InterruptedException {
    Terminal terminal = environment.terminal();
    RecordingRequest request = request(terminal);
    Study study = environment.study();
    CountDownLatch stop = environment.stopSignal().listen();
    terminal.writeInBackground();
    ActiveRecording active = study.record(request);
    terminal.info(
        "Recording "
            + request.subject()
            + " as "
            + active.id()
            + (simulate ? ", from SIMULATED devices" : "")
            + ". Ctrl-C stops it.");
    active
        .bluetoothPorts()
        .forEach(
            port ->
                terminal.warning(
                    "bluetooth://"
                        + port.name()
                        + " is connected from the console ('concord serve'), so nothing will come from it here. On the command line, use the Bluetooth bridge."));
    attend(active, stop, terminal);
    // Closing the study seals the recording even if the user has meanwhile lost the right to stop
    // it.
    study.close();
    RecordingResult result = active.awaitResult();
    RecordingInfo recording = result.recording();
    environment.println(
        "Recorded "
            + request.subject()
            + " for "
            + Formats.clock(recording.length().orElseThrow())
            + " as "
            + recording.id()
            + ".");
    RecordingTable.of(recording).print(environment);
    study.updateIndex();
    if (!result.silentDevices().isEmpty()) {
      throw new ConcordException(
          "Nothing usable came from "
              + String.join(" or ", result.silentDevices())
              + ". Everything that arrived is saved.");
    }
  }

  /** Shows the status and obeys the keys, until the recording ends or is to be stopped. */
  private static void attend(ActiveRecording active, CountDownLatch stop, Terminal terminal)
      throws InterruptedException {
    OperatorKeys operator = new OperatorKeys(active, terminal);
    try (Keys keys = new Keys(terminal)) {
      while (stop.getCount() > 0 && !active.awaitEnd(REFRESH)) {
        operator.obey(keys.pressed());
        // Any sooner and every device would still be waiting for its first line.
        if (active.elapsed().compareTo(FIRST_STATUS) > 0) {
          terminal.status(
              StatusLines.of(
                  active,
                  terminal.isAttended() ? Optional.of(operator.prompt()) : Optional.empty()));
        }
      }
      operator.obeyLast(keys.pressed());
    }
  }

  private RecordingRequest request(Terminal terminal) {
    if (!simulate && (speed != null || seed != null)) {
      throw new UsageException("--speed and --seed go with --simulate.");
    }
    RecordingRequest request = RecordingRequest.of(who.code()).withDevices(devices);
    request = ifGiven(request, duration, RecordingRequest::withDuration);
    request = ifGiven(request, protocol, RecordingRequest::withProtocol);
    return simulate ? request.withRehearsal(rehearsal(terminal)) : request;
  }

  private Rehearsal rehearsal(Terminal terminal) {
    double factor = speedFactor();
    Rehearsal rehearsal =
        Rehearsal.defaults()
            .withSpeed(factor)
            .withOperator(terminal.isAttended() && factor <= MAX_ATTENDED_SPEED);
    return ifGiven(rehearsal, seed, Rehearsal::withSeed);
  }

  private double speedFactor() {
    if (speed == null) {
      return 1;
    } else if (speed.equals("max")) {
      return Double.POSITIVE_INFINITY;
    }
    return speed.matches("\\d{1,6}(\\.\\d+)?") ? Double.parseDouble(speed) : Double.NaN;
  }
}
