package concord.app.internal.cli;

import static java.util.stream.Collectors.joining;

import concord.api.Quality;
import concord.api.Sample;
import concord.core.internal.capture.DeviceStatus;
import concord.core.internal.capture.LiveRecording;
import concord.core.internal.capture.Recorder;
import concord.core.internal.study.Recording;
import concord.core.internal.support.Refusal;
import concord.core.internal.support.Words;
import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "record",
    description = "Record every device that has a port, until Ctrl-C or for a set time.")
final class RecordCommand implements Action {
  private static final Duration REFRESH = Duration.ofMillis(250);
  private static final Duration FIRST_STATUS = Duration.ofMillis(1200);
  private static final int VALUES_SHOWN = 3;

  @Option(
      names = "--subject",
      required = true,
      paramLabel = "CODE",
      description = "An enrolled subject.")
  private String subject;

  @Option(names = "--duration", paramLabel = "TIME", description = "Such as 90s, 10m or 1h30m.")
  private @Nullable Duration duration;

  @Override
  public void run(Environment environment) throws IOException, InterruptedException {
    Recorder recorder =
        new Recorder(environment.study(), environment.plugins(), environment.terminal());
    CountDownLatch stop = environment.stopSignal().listen();
    LiveRecording live = recorder.start(subject);
    Recording recording;
    try {
      environment
          .terminal()
          .info("Recording " + subject + " as " + live.manifest().id() + ". Ctrl-C stops it.");
      while (remaining(live).toNanos() > 0
          && !stop.await(remaining(live).toNanos(), TimeUnit.NANOSECONDS)) {
        // Any sooner and every device would still be waiting for its first line.
        if (live.elapsed().compareTo(FIRST_STATUS) > 0) {
          environment.terminal().status(statusLines(live));
        }
      }
    } finally {
      recording = live.stop();
    }
    environment.println(
        "Recorded "
            + subject
            + " for "
            + Words.clock(recording.end().orElseThrow().length())
            + " as "
            + recording.id()
            + ".");
    RecordingTable.of(recording).print(environment);
    List<String> empty =
        recording.manifest().deviceNames().stream()
            .filter(
                device ->
                    recording
                        .currentRun(device)
                        .filter(run -> run.summary().tally().accepted() > 0)
                        .isEmpty())
            .toList();
    if (!empty.isEmpty()) {
      throw new Refusal(
          "Nothing usable came from "
              + String.join(" or ", empty)
              + ". All that did arrive is saved.");
    }
  }

  /** Until the end or the next refresh, whichever comes first. */
  private Duration remaining(LiveRecording live) {
    return duration == null
        ? REFRESH
        : Collections.min(List.of(REFRESH, duration.minus(live.elapsed())));
  }

  private static List<String> statusLines(LiveRecording live) {
    TextTable table = new TextTable("lllrll");
    for (DeviceStatus status : live.status()) {
      table.row(
          Words.clock(live.elapsed()),
          status.device() + (status.simulated() ? " (simulated)" : ""),
          status.state().name().toLowerCase(Locale.ROOT).replace('_', ' '),
          Words.count(status.accepted(), "line"),
          status.latest().stream()
                  .limit(VALUES_SHOWN)
                  .map(RecordCommand::value)
                  .collect(joining("  "))
              + doubts(status.latest()),
          status.rejected() == 0 ? "" : Words.number(status.rejected()) + " skipped");
    }
    return table.lines();
  }

  /** A number that is no measurement is not shown as one. */
  private static String value(Sample sample) {
    String number =
        sample.quality().compareTo(Quality.INVALID) >= 0
            ? "--"
            : Words.digits(sample.value(), 3) + (sample.quality() == Quality.GOOD ? "" : "?");
    return (sample.channel().name()
            + " "
            + number
            + " "
            + Words.unit(sample.channel().quantity().unit()))
        .strip();
  }

  private static String doubts(List<Sample> latest) {
    List<String> flags =
        latest.stream()
            .filter(sample -> sample.quality() != Quality.GOOD)
            .flatMap(sample -> sample.flags().stream())
            .distinct()
            .toList();
    return flags.isEmpty() ? "" : "  [" + String.join(", ", flags).replace('_', ' ') + "]";
  }
}
