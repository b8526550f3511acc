package concord.app.internal.cli;

import concord.analysis.internal.annotation.ExclusionService;
import concord.analysis.internal.timing.TimeFrames;
import concord.common.internal.text.Format;
import concord.study.internal.annotation.AnnotationService;
import concord.study.internal.annotation.TimeSpec;
import concord.study.internal.event.Exclusion;
import concord.study.internal.folder.StudyFolder;
import concord.study.internal.state.Recording;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "exclude",
    description =
        "Leave a span, a device or a whole recording out of results, with a reason. Nothing is deleted.",
    footer = {"", Converters.MOMENT_HELP})
final class ExcludeCommand implements Action {
  @Option(
      names = "--reason",
      required = true,
      paramLabel = "TEXT",
      description = "Shown in reports.")
  private String reason;

  @Option(names = "--from", paramLabel = "WHEN", description = "The recording's start by default.")
  private @Nullable TimeSpec from;

  @Option(names = "--to", paramLabel = "WHEN", description = "Its end by default.")
  private @Nullable TimeSpec to;

  @Option(
      names = "--device",
      paramLabel = "DEVICE[.CHANNEL]",
      description = "Only this device, or this channel; all by default.")
  private @Nullable String device;

  @Option(
      names = "--undo",
      paramLabel = "N",
      description = "Take back the exclusion that has this number in 'concord status'.")
  private @Nullable Integer undo;

  @Mixin private RecordingOptions which = new RecordingOptions();

  @Override
  public void run(Environment environment) throws IOException {
    if (undo != null && (from != null || to != null || device != null)) {
      throw new WrongUsage("--undo takes no --from, --to or --device.");
    }
    StudyFolder study = environment.study();
    Recording recording = which.in(study);
    if (undo != null) {
      new AnnotationService(study).restore(recording.id(), undo, reason);
      environment.println("Took back exclusion " + undo + " of " + recording.id() + ".");
      return;
    }
    TimeSpec.Frame frame = TimeFrames.aligned(study, recording);
    String[] name = device == null ? new String[0] : device.split("\\.", 2);
    Exclusion exclusion =
        new Exclusion(
            name.length > 0 ? name[0] : null,
            name.length > 1 ? name[1] : null,
            from == null ? null : from.in(frame),
            to == null ? null : to.in(frame),
            reason);
    long values = new ExclusionService(study).exclude(recording, exclusion);
    environment.println(
        "Excluded %s of %s: %s."
            .formatted(
                recording.end().isPresent() ? Format.count(values, "value") : "values",
                recording.id(),
                exclusion.describe(frame.zone())));
  }
}
