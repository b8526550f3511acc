package concord.app.internal.cli;

import concord.analysis.internal.index.Index;
import concord.capture.internal.live.LivePlan;
import concord.capture.internal.live.RecordingController;
import concord.capture.internal.protocol.Protocol;
import concord.common.internal.message.RefusedException;
import concord.common.internal.text.Format;
import concord.study.internal.folder.StudyFolder;
import concord.study.internal.journal.DecodedSink;
import concord.study.internal.state.Recording;
import java.io.IOException;
import java.time.Duration;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "record",
    description =
        "Record every device that has a port, until Ctrl-C, for a set time, or through a protocol.",
    sortOptions = false,
    footer = {
      "",
      "Keys: "
          + OperatorKeys.KEYS
          + "; with a protocol, "
          + OperatorKeys.PROTOCOL_KEYS
          + ". From a script, use 'concord mark'; the mark \"next\" goes on to the next phase."
    })
final class RecordCommand implements Action {

  private static final Duration REFRESH = Duration.ofMillis(50);
  private static final Duration FIRST_STATUS = Duration.ofMillis(1200);

  @Mixin private SubjectOptions who = new SubjectOptions();

  @Option(names = "--duration", paramLabel = "TIME", description = "Such as 90s, 10m or 1h30m.")
  private @Nullable Duration duration;

  @Option(
      names = "--protocol",
      paramLabel = "NAME",
      description = "One that 'concord protocols' lists, or a file.")
  private @Nullable String protocol;

  @Option(
      names = "--device",
      paramLabel = "NAME",
      split = ",",
      description = "Only these devices, as when just a late blood gas is awaited.")
  private List<String> devices = new ArrayList<>();

  @Option(
      names = "--simulate",
      description =
          "Rehearse: play each device's simulator, following the protocol, and open no port.")
  private boolean simulate;

  @Option(
      names = "--speed",
      paramLabel = "FACTOR|max",
      description = "With --simulate: how much faster than life.")
  private @Nullable String speed;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "With --simulate: chooses the subject and the noise.")
  private @Nullable Long seed;

  @Override
  public void run(Environment environment) throws IOException, InterruptedException {
    String subject = who.code();
    Terminal terminal = environment.terminal();
    StudyFolder study = environment.study();
    LivePlan plan =
        new LivePlan(
            subject,
            devices,
            Optional.ofNullable(duration),
            protocol == null
                ? Optional.empty()
                : Optional.of(Protocol.named(protocol, study.folder())),
            simulating(subject, study, terminal));
    CountDownLatch stop = environment.stopSignal().listen();
    RecordingController lead =
        RecordingController.start(
            study, environment.plugins(), plan, device -> new DecodedSink() {}, terminal);
    Recording recording;
    OperatorKeys operator = new OperatorKeys(lead, terminal);
    try (Keys keys = new Keys(terminal)) {
      terminal.info(
          "Recording "
              + subject
              + " as "
              + lead.capture().manifest().id()
              + (simulate ? ", from SIMULATED devices" : "")
              + ". Ctrl-C stops it.");
      while (stop.getCount() > 0 && !lead.awaitDue(REFRESH)) {
        operator.obey(keys.pressed());
        // Any sooner and every device would still be waiting for its first line.
        if (lead.capture().elapsed().compareTo(FIRST_STATUS) > 0) {
          terminal.status(
              StatusLines.of(
                  lead, Optional.of(operator.prompt()).filter(any -> terminal.isAttended())));
        }
      }
      operator.obeyLast(keys.pressed());
    } finally {
      recording = lead.stop();
    }
    environment.println(
        "Recorded "
            + subject
            + " for "
            + Format.clock(recording.end().orElseThrow().length())
            + " as "
            + recording.id()
            + ".");
    RecordingTable.of(recording).print(environment);
    Index.catchUp(study, terminal);
    List<String> empty = lead.silentDevices(recording);
    if (!empty.isEmpty()) {
      throw new RefusedException(
          "Nothing usable came from "
              + String.join(" or ", empty)
              + ". All that did arrive is saved.");
    }
  }

  private Optional<LivePlan.Simulating> simulating(
      String subject, StudyFolder study, Terminal terminal) {
    if (!simulate && (speed != null || seed != null)) {
      throw new WrongUsage("--speed and --seed go with --simulate.");
    }
    double factor =
        speed == null
            ? 1
            : speed.equals("max")
                ? Double.POSITIVE_INFINITY
                : speed.matches("\\d{1,6}(\\.\\d+)?") ? Double.parseDouble(speed) : 0;
    if (factor < 0.01 || (factor > 100 && duration == null && protocol == null)) {
      throw new WrongUsage(
          "--speed is a number from 0.01, or max. Above 100 it needs --duration or --protocol, or it would fill the disk.");
    }
    ZonedDateTime start = study.now().truncatedTo(ChronoUnit.SECONDS).atZone(study.config().zone());
    return Optional.of(
            new LivePlan.Simulating(
                Objects.requireNonNullElse(seed, (long) subject.hashCode()),
                start,
                factor,
                terminal.isAttended() && factor <= 10))
        .filter(any -> simulate);
  }
}
