package concord.app.internal.cli;

import concord.core.internal.capture.LiveRecording;
import concord.core.internal.capture.Recorder;
import concord.core.internal.study.Recording;
import concord.core.internal.support.Refusal;
import concord.core.internal.support.Words;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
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

  @Option(
      names = "--subject",
      required = true,
      paramLabel = "CODE",
      description = "An enrolled subject.")
  private String subject;

  @Option(names = "--duration", paramLabel = "TIME", description = "Such as 90s, 10m or 1h30m.")
  private @Nullable Duration duration;

  @Option(
      names = "--device",
      paramLabel = "NAME",
      split = ",",
      description = "Only these devices, as when just a late blood gas is awaited.")
  private List<String> devices = new ArrayList<>();

  @Override
  public void run(Environment environment) throws IOException, InterruptedException {
    Recorder recorder =
        new Recorder(environment.study(), environment.plugins(), environment.terminal());
    CountDownLatch stop = environment.stopSignal().listen();
    LiveRecording live = recorder.start(subject, devices);
    Recording recording;
    try {
      environment
          .terminal()
          .info("Recording " + subject + " as " + live.manifest().id() + ". Ctrl-C stops it.");
      while (remaining(live).toNanos() > 0
          && !stop.await(remaining(live).toNanos(), TimeUnit.NANOSECONDS)) {
        // Any sooner and every device would still be waiting for its first line.
        if (live.elapsed().compareTo(FIRST_STATUS) > 0) {
          environment.terminal().status(StatusLines.of(live));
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
    List<String> empty = live.barren(recording);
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
}
