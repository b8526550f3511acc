package concord.cli.internal.recording;

import concord.cli.internal.command.Action;
import concord.cli.internal.command.Converters;
import concord.cli.internal.command.Environment;
import concord.cli.internal.command.RecordingOptions;
import concord.cli.internal.command.UsageException;
import concord.cli.internal.help.Examples;
import concord.client.Annotations;
import concord.client.Study;
import concord.client.common.Formats;
import concord.client.people.Permission;
import concord.client.recording.MarkInfo;
import concord.client.recording.Moment;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "mark",
    description = "Mark a moment of a recording, while it runs or afterwards.",
    footer = {
      "A mark that says \"blood drawn\" is one to which 'concord draws' can tie a blood gas.",
      "'concord mark next' ends the running phase of a protocol.",
      Converters.MOMENT_HELP
    })
@Examples({"concord mark \"blood drawn\" --subject SIM1 --at 2m10s"})
public final class MarkCommand implements Action {
  @Parameters(
      paramLabel = "TEXT",
      arity = "1..*",
      description = "What happened, such as \"blood drawn\". Never include a name.")
  private List<String> words = new ArrayList<>();

  @Option(
      names = "--undo",
      paramLabel = "N",
      description = "Retract the mark with this number. TEXT is then the reason.")
  private @Nullable Integer undo;

  @Option(
      names = "--at",
      paramLabel = "WHEN",
      description = "The moment to mark (default: now, in a running recording).")
  private @Nullable Moment at;

  @Option(names = "--phase", description = "Begin a phase named TEXT, which lasts until the next.")
  private boolean phase;

  @Option(
      names = "--level",
      paramLabel = "VALUE",
      description = "With --phase, the gas level that is set.")
  private @Nullable Double level;

  @Mixin private RecordingOptions which = new RecordingOptions();

  @Override
  public void run(Environment environment) throws IOException {
    if (level != null && !phase) {
      throw new UsageException("--level goes with --phase.");
    }
    Study study = environment.study();
    String text = String.join(" ", words);
    if (asksForNextPhase(text)) {
      study.require(Permission.RECORD);
    }
    String id = which.in(study).id();
    Annotations annotations = study.recordings().annotate(id);
    if (undo != null) {
      annotations.retractMark(undo, text);
      environment.println("Retracted mark " + undo + " of " + id + ".");
      return;
    }
    MarkInfo mark = mark(annotations, text);
    environment.println(
        "Mark %d of %s (%s), at %s."
            .formatted(
                mark.number(),
                id,
                mark.kind().name().toLowerCase(Locale.ROOT),
                Formats.moment(mark.time(), study.zone())));
  }

  private MarkInfo mark(Annotations annotations, String text) {
    if (phase) {
      return annotations.beginPhase(Optional.ofNullable(at), text, Optional.ofNullable(level));
    } else if (at != null) {
      return annotations.mark(at, text);
    }
    return asksForNextPhase(text) ? annotations.requestNextPhase() : annotations.mark(text);
  }

  private boolean asksForNextPhase(String text) {
    return at == null && undo == null && !phase && text.equalsIgnoreCase("next");
  }
}
