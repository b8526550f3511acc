package concord.app.internal.cli;

import static java.util.stream.Collectors.joining;

import concord.analysis.internal.annotation.DrawService;
import concord.common.internal.text.Format;
import concord.study.internal.folder.StudyFolder;
import concord.study.internal.state.StudyState;
import java.io.IOException;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "draws",
    description = "List a subject's blood gases and \"blood drawn\" marks, and tie them together.",
    footer = {
      "",
      "A result that is tied takes the time of its mark, in whichever of the subject's recordings it came."
    })
final class DrawsCommand implements Action {
  @Option(
      names = "--subject",
      required = true,
      paramLabel = "CODE",
      description = "An enrolled subject.")
  private String subject;

  @Option(
      names = "--tie",
      paramLabel = "SAMPLE=MARK",
      description = "Tie the analyser's sample number to a mark's number; may be repeated.")
  private Map<String, Integer> ties = new LinkedHashMap<>();

  @Option(
      names = "--in-order",
      description =
          "Tie the remaining results to the remaining marks, first to first, if there are as many.")
  private boolean inOrder;

  @Option(
      names = "--untie",
      paramLabel = "SAMPLE",
      description = "Return a result to the analyser's time.")
  private List<String> unties = new ArrayList<>();

  @Option(
      names = "--recording",
      paramLabel = "ID",
      description = "The recording of the marks, where several have that number.")
  private @Nullable String recording;

  @Override
  public void run(Environment environment) throws IOException {
    StudyFolder study = environment.study();
    study.state().subject(subject);
    DrawService draws = new DrawService(study);
    for (String name : unties) {
      draws.untie(subject, name);
    }
    draws.tie(subject, Optional.ofNullable(recording), ties);
    if (inOrder) {
      environment
          .terminal()
          .info("Tied " + Format.count(draws.tieInOrder(subject), "result") + ".");
    }
    StudyState state = study.state();
    ZoneId zone = study.config().zone();
    List<DrawService.Result> results = draws.results(state, subject);
    List<DrawService.Drawn> marks = draws.marks(state, subject);
    environment.println(
        subject
            + ": "
            + Format.count(marks.size(), "draw")
            + " marked, "
            + Format.count(results.size(), "result"));
    TextTable table =
        new TextTable("lrlrl").row("time", "mark", "of the recording", "sample", "values");
    for (DrawService.Drawn drawn : marks) {
      List<DrawService.Result> tied =
          results.stream().filter(result -> result.tiedTo().equals(Optional.of(drawn))).toList();
      table.row(
          Format.moment(drawn.mark().time(), zone),
          String.valueOf(drawn.number()),
          drawn.recording(),
          tied.stream().map(DrawService.Result::name).collect(joining(" ")),
          tied.isEmpty() ? "" : StatusLines.values(tied.get(0).samples()));
    }
    results.stream()
        .filter(result -> result.tiedTo().isEmpty())
        .forEach(
            result ->
                table.row(
                    Format.moment(result.time(), zone),
                    "",
                    "",
                    result.name(),
                    StatusLines.values(result.samples())));
    table.print(environment);
  }
}
