package concord.cli.internal.recording;

import concord.cli.internal.command.Action;
import concord.cli.internal.command.Environment;
import concord.cli.internal.command.SampleText;
import concord.cli.internal.command.TextTable;
import concord.cli.internal.command.UsageException;
import concord.client.BloodDraws;
import concord.client.Study;
import concord.client.common.Formats;
import concord.client.recording.BloodGas;
import concord.client.recording.MarkInfo;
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
public final class DrawsCommand implements Action {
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
      names = "--tie-draw",
      paramLabel = "SAMPLE=DRAW",
      description = "The same by the draw's number, which counts from 1.")
  private Map<String, Integer> drawTies = new LinkedHashMap<>();

  @Option(
      names = "--draw",
      paramLabel = "N",
      description = "With --enter: the draw whose results you type.")
  private @Nullable Integer draw;

  @Option(
      names = "--enter",
      paramLabel = "GAS=VALUE",
      description = "A result from a printout, as so2=97.1 or pco2=5.3kPa; may be repeated.")
  private Map<String, String> typed = new LinkedHashMap<>();

  @Option(
      names = "--device",
      paramLabel = "NAME",
      description = "With --enter: the device's name that the results get; typed by default.")
  private String device = BloodDraws.TYPED;

  @Option(
      names = "--in-order",
      description =
          "Tie the remaining results to the remaining marks, first to first, if there are as many.")
  private boolean inOrder;

  @Option(
      names = "--exclude",
      paramLabel = "SAMPLE=REASON",
      description = "Leave a sample out, as for an air bubble; may be repeated.")
  private Map<String, String> exclusions = new LinkedHashMap<>();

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
    if ((draw == null) != typed.isEmpty()) {
      throw new UsageException("--draw and --enter go together.");
    }
    Study study = environment.study();
    BloodDraws draws = study.subjects().draws(subject);
    unties.forEach(draws::untie);
    if (recording == null) {
      draws.tie(ties);
    } else {
      draws.tie(recording, ties);
    }
    if (!drawTies.isEmpty()) {
      draws.tieToDraws(drawTies);
    }
    if (draw != null) {
      draws.enter(draw, device, typed);
    }
    exclusions.forEach(draws::exclude);
    if (inOrder) {
      environment.terminal().info("Tied " + Formats.count(draws.tieInOrder(), "result") + ".");
    }
    print(draws.marks(), draws.results(), study.zone(), environment);
  }

  private void print(
      List<MarkInfo> marks, List<BloodGas> results, ZoneId zone, Environment environment)
      throws IOException {
    environment.println(
        subject
            + ": "
            + Formats.count(marks.size(), "draw")
            + " marked, "
            + Formats.count(results.size(), "result"));
    TextTable table =
        new TextTable("rlrlrl").row("draw", "time", "mark", "of the recording", "sample", "values");
    for (MarkInfo mark : marks) {
      List<BloodGas> tied =
          results.stream().filter(result -> result.tiedTo().equals(Optional.of(mark))).toList();
      String number = String.valueOf(marks.indexOf(mark) + 1);
      table.row(
          number,
          Formats.moment(mark.time(), zone),
          String.valueOf(mark.number()),
          mark.recording(),
          tied.isEmpty() ? "" : tied.get(0).sample(),
          tied.isEmpty() ? "" : SampleText.ofBlood(tied.get(0).results()));
      tied.stream()
          .skip(1)
          .forEach(
              more ->
                  table.row(number, "", "", "", more.sample(), SampleText.ofBlood(more.results())));
      if (tied.size() > 1) {
        environment
            .terminal()
            .warning(
                "Draw "
                    + number
                    + " has "
                    + tied.size()
                    + " results. That is right for two analysers. Otherwise leave the wrong one out with --exclude, since one does not replace another.");
      }
    }
    for (BloodGas result : results) {
      if (result.tiedTo().isEmpty()) {
        table.row(
            "",
            Formats.moment(result.time(), zone),
            "",
            "",
            result.sample(),
            SampleText.ofBlood(result.results()));
      }
    }
    table.print(environment);
  }
}
