package concord.app.internal.cli;

import concord.study.internal.annotation.AnnotationService;
import concord.study.internal.annotation.TimeSpec;
import concord.study.internal.clock.ClockCorrection;
import concord.study.internal.event.Manifest;
import concord.study.internal.folder.StudyFolder;
import concord.study.internal.state.Recording;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

@Command(
    name = "align",
    description = "Correct a device's clock in one recording, by a stated offset or by sync marks.",
    footer = {
      "",
      "Live devices are aligned by themselves; this is for imported files and for an analyser's times. A new correction replaces the last.",
      Converters.MOMENT_HELP
    })
final class AlignCommand implements Action {
  private static final Duration DEFAULT_MISFIT = Duration.ofSeconds(2);

  @Option(
      names = "--device",
      required = true,
      paramLabel = "NAME",
      description = "The device whose clock was wrong.")
  private String device;

  @Option(
      names = "--offset",
      paramLabel = "SECONDS",
      converter = Converters.Seconds.class,
      description = "Added to its times; positive if its clock was behind. 0 removes a correction.")
  private @Nullable Duration offset;

  @Option(
      names = "--sync",
      paramLabel = "SHOWN=ACTUAL",
      description =
          "When its clock showed one time, it was the other. Two or more give the drift too.")
  private List<String> syncs = new ArrayList<>();

  @Option(names = "--reason", paramLabel = "TEXT", description = "Why, for the ledger.")
  private @Nullable String reason;

  @Mixin private RecordingOptions which = new RecordingOptions();

  @Override
  public void run(Environment environment) throws IOException {
    if ((offset == null) == syncs.isEmpty()) {
      throw new WrongUsage("Give either --offset or --sync.");
    }
    StudyFolder study = environment.study();
    Recording recording = which.in(study);
    recording.requireDevice(device);
    Instant start = recording.manifest().start();
    ClockCorrection correction =
        new ClockCorrection(
            offset != null
                ? List.of(new ClockCorrection.Sync(start, start.plus(offset)))
                : syncs.stream()
                    .map(text -> sync(text, recording, study.config().zone()))
                    .toList());
    new AnnotationService(study)
        .correctClock(recording.id(), device, correction, Optional.ofNullable(reason));
    if (correction.misfit().compareTo(DEFAULT_MISFIT) > 0) {
      environment
          .terminal()
          .warn(
              "The line misses a sync point by "
                  + correction.misfit().toSeconds()
                  + " s. Check them.");
    }
    recording
        .exclusions()
        .forEach(
            (number, exclusion) -> {
              if (exclusion.concerns(device)
                  && (exclusion.from() != null || exclusion.to() != null)) {
                environment
                    .terminal()
                    .warn(
                        "Exclusion %d is a span of true time, and so now covers other values of %s. If it was chosen by that device's own times, undo it and exclude again."
                            .formatted(number, device));
              }
            });
    environment.println(
        "The times of %s in %s are moved by %s."
            .formatted(device, recording.id(), correction.describe(start)));
  }

  private ClockCorrection.Sync sync(String text, Recording recording, ZoneId zone) {
    String[] times = text.split("=", -1);
    if (times.length != 2) {
      throw new WrongUsage(
          "'" + text + "' is no sync point. Write it as 09:30:05=09:31:00, or 09:30:05=mark:2.");
    }
    Manifest manifest = recording.manifest();
    try {
      return TimeSpec.sync(
          Converters.moment(times[0]),
          new TimeSpec.Frame(recording, manifest.start(), manifest.setup(device).zone()),
          Converters.moment(times[1]),
          new TimeSpec.Frame(recording, manifest.start(), zone));
    } catch (TypeConversionException wrong) {
      throw new WrongUsage(String.valueOf(wrong.getMessage()));
    }
  }
}
