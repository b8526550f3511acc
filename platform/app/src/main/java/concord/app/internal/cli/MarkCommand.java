package concord.app.internal.cli;

import concord.analysis.internal.timing.TimeFrames;
import concord.common.internal.message.RefusedException;
import concord.common.internal.text.Format;
import concord.study.internal.annotation.AnnotationService;
import concord.study.internal.annotation.ClockSkew;
import concord.study.internal.annotation.TimeSpec;
import concord.study.internal.event.Mark;
import concord.study.internal.event.Permission;
import concord.study.internal.folder.StudyFolder;
import concord.study.internal.state.Recording;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "mark",
    description = "Note a moment of a recording, while it runs or afterwards.",
    footer = {
      "",
      "A mark that says \"blood drawn\" is one to which 'concord draws' can tie a blood gas.",
      "'concord mark next' ends the running phase of a protocol.",
      Converters.MOMENT_HELP
    })
final class MarkCommand implements Action {
  @Parameters(
      paramLabel = "TEXT",
      arity = "1..*",
      description = "Such as blood drawn. Never a name.")
  private List<String> words = new ArrayList<>();

  @Option(
      names = "--undo",
      paramLabel = "N",
      description = "Retract the mark that has this number; the text is then the reason.")
  private @Nullable Integer undo;

  @Option(
      names = "--at",
      paramLabel = "WHEN",
      description = "Now by default, which needs a running recording.")
  private @Nullable TimeSpec at;

  @Option(
      names = "--phase",
      description = "Begin a phase of this name, which lasts until the next.")
  private boolean phase;

  @Option(
      names = "--level",
      paramLabel = "VALUE",
      description = "With --phase: the gas level that is set.")
  private @Nullable Double level;

  @Mixin private RecordingOptions which = new RecordingOptions();

  @Override
  public void run(Environment environment) throws IOException {
    if (level != null && (!phase || !Double.isFinite(level))) {
      throw new WrongUsage("--level is a number, and goes with --phase.");
    }
    StudyFolder study = environment.study();
    String text = String.join(" ", words);
    if (asksForNextPhase(text)) {
      study.require(Permission.RECORD);
    }
    Recording recording = which.in(study);
    if (undo != null) {
      new AnnotationService(study).retract(recording.id(), undo, text);
      environment.println("Retracted mark " + undo + " of " + recording.id() + ".");
      return;
    }
    if (at == null && recording.end().isPresent()) {
      throw new RefusedException(
          "The recording " + recording.id() + " has ended. Say when the moment was, with --at.");
    }
    TimeSpec.Frame frame = TimeFrames.aligned(study, recording);
    Instant time = at == null ? new ClockSkew(study, recording.manifest()).now() : at.in(frame);
    Mark mark = mark(time, text);
    int number = new AnnotationService(study).mark(recording.id(), mark, frame.start());
    environment.println(
        "Mark %d of %s (%s), at %s."
            .formatted(
                number,
                recording.id(),
                mark.kind().id(),
                Format.moment(time, study.config().zone())));
  }

  private boolean asksForNextPhase(String text) {
    return at == null && undo == null && !phase && text.equalsIgnoreCase(Mark.Kind.NEXT.id());
  }

  private Mark mark(Instant time, String text) {
    if (phase) {
      return new Mark(time, Mark.Kind.PHASE, text, level);
    }
    return asksForNextPhase(text)
        ? new Mark(time, Mark.Kind.NEXT, "asked for the next phase", null)
        : Mark.typed(time, text);
  }
}
