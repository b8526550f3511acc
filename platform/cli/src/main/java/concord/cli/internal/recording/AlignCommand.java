package concord.cli.internal.recording;

import concord.cli.internal.command.Action;
import concord.cli.internal.command.Converters;
import concord.cli.internal.command.Environment;
import concord.cli.internal.command.RecordingOptions;
import concord.cli.internal.command.UsageException;
import concord.cli.internal.help.Examples;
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
    description = "Correct a device's wrong clock in one recording.",
    footer = {
      "Use this for imported files and for an analyser's clock. Devices that are recorded live need no correction. A new correction replaces the last.",
      Converters.MOMENT_HELP
    })
@Examples({
  "# The analyser's clock was 20 s behind.",
  "concord align --subject SIM1 --device abl --offset 20"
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
      description =
          "Add these seconds to its times. Use a positive number if its clock was behind, and 0 to remove a correction.")
  private @Nullable Duration offset;

  @Option(
      names = "--sync",
      paramLabel = "SHOWN=ACTUAL",
      description =
          "A time that its clock showed, and the true time. Give two or more to correct drift too.")
  private List<String> syncs = new ArrayList<>();

  @Option(names = "--reason", paramLabel = "TEXT", description = "The reason, for the audit trail.")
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
          "'" + text + "' is not a sync point. Write it as 09:30:05=09:31:00, or 09:30:05=mark:2.");
    }
    try {
      return new SyncPoint(Converters.moment(times[0]), Converters.moment(times[1]));
    } catch (TypeConversionException wrong) {
      throw new UsageException(String.valueOf(wrong.getMessage()));
    }
  }
}
