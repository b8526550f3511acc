package concord.cli.internal.recording;

import concord.cli.internal.command.Action;
import concord.cli.internal.command.Converters;
import concord.cli.internal.command.Environment;
import concord.cli.internal.command.RecordingOptions;
import concord.cli.internal.command.UsageException;
import concord.client.Annotations;
import concord.client.Study;
import concord.client.recording.SyncPoint;
import java.io.IOException;
import java.time.Duration;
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
public final class AlignCommand implements Action {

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
      throw new UsageException("Give either --offset or --sync.");
    }
    List<SyncPoint> points = syncs.stream().map(AlignCommand::syncPoint).toList();
    Study study = environment.study();
    String id = which.in(study).id();
    Annotations annotations = study.recordings().annotate(id);
    Optional<String> why = Optional.ofNullable(reason);
    String correction =
        offset != null
            ? annotations.shiftClock(device, offset, why)
            : annotations.syncClock(device, points, why);
    environment.println("The times of %s in %s are moved by %s.".formatted(device, id, correction));
  }

  private static SyncPoint syncPoint(String text) {
    String[] times = text.split("=", -1);
    if (times.length != 2) {
      throw new UsageException(
          "'" + text + "' is no sync point. Write it as 09:30:05=09:31:00, or 09:30:05=mark:2.");
    }
    try {
      return new SyncPoint(Converters.moment(times[0]), Converters.moment(times[1]));
    } catch (TypeConversionException wrong) {
      throw new UsageException(String.valueOf(wrong.getMessage()));
    }
  }
}
