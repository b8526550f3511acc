package concord.cli.internal.recording;

import static concord.cli.internal.command.Options.ifGiven;

import concord.cli.internal.command.Action;
import concord.cli.internal.command.Converters;
import concord.cli.internal.command.Environment;
import concord.cli.internal.command.RecordingOptions;
import concord.cli.internal.command.UsageException;
import concord.cli.internal.help.Examples;
import concord.client.Annotations;
import concord.client.Study;
import concord.client.common.Formats;
import concord.client.recording.ExclusionRequest;
import concord.client.recording.ExclusionResult;
import concord.client.recording.Moment;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "exclude",
    description = "Leave a span, a device or a whole recording out of the results.",
    footer = {Converters.MOMENT_HELP})
@Examples({"concord exclude --subject SIM1 --from 1m --to 90s --reason \"probe off\""})
public final class ExcludeCommand implements Action {
  @Option(
      names = "--reason",
      required = true,
      paramLabel = "TEXT",
      description = "The reason, which reports show. Nothing is deleted.")
  private String reason;

  @Option(
      names = "--from",
      paramLabel = "WHEN",
      description = "The start of the span (default: the recording's start).")
  private @Nullable Moment from;

  @Option(
      names = "--to",
      paramLabel = "WHEN",
      description = "The end of the span (default: the recording's end).")
  private @Nullable Moment to;

  @Option(
      names = "--device",
      paramLabel = "DEVICE[.CHANNEL]",
      description = "Exclude only this device or channel (default: all).")
  private @Nullable String device;

  @Option(
      names = "--undo",
      paramLabel = "N",
      description = "Take back the exclusion with this number in 'concord status'.")
  private @Nullable Integer undo;

  @Mixin private RecordingOptions which = new RecordingOptions();

  @Override
  public void run(Environment environment) throws IOException {
    if (undo != null && (from != null || to != null || device != null)) {
      throw new UsageException("--undo takes no --from, --to or --device.");
    }
    Study study = environment.study();
    String id = which.in(study).id();
    Annotations annotations = study.recordings().annotate(id);
    if (undo != null) {
      annotations.restore(undo, reason);
      environment.println("Took back exclusion " + undo + " of " + id + ".");
      return;
    }
    ExclusionResult result = annotations.exclude(request());
    environment.println(
        "Excluded %s of %s: %s."
            .formatted(
                result.values().isPresent()
                    ? Formats.count(result.values().getAsLong(), "value")
                    : "values",
                id,
                result.description()));
  }

  private ExclusionRequest request() {
    ExclusionRequest request =
        ifGiven(ExclusionRequest.because(reason), from, ExclusionRequest::withFrom);
    request = ifGiven(request, to, ExclusionRequest::withTo);
    if (device == null) {
      return request;
    }
    String[] name = device.split("\\.", 2);
    return name.length == 1
        ? request.withDevice(name[0])
        : request.withDevice(name[0]).withChannel(name[1]);
  }
}
