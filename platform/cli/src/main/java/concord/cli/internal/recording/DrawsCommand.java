package concord.cli.internal.recording;

import concord.cli.internal.command.Action;
import concord.cli.internal.command.Environment;
import concord.cli.internal.command.SampleText;
import concord.cli.internal.command.TextTable;
import concord.cli.internal.command.UsageException;
import concord.cli.internal.help.Examples;
import concord.cli.internal.help.HelpGroup;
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
    description = "List a subject's blood gases, tie them to their draws, or type them in.",
    footer =
        "A result that is tied to a draw gets the time of that draw's mark, in place of the analyser's time.")
@Examples({
  "# Mark a draw, and type its result.",
  "concord mark \"blood drawn\" --subject SIM1 --at 2m30s",
  "concord draws --subject SIM1 --draw 1 --enter so2=97.1"
})
public final class DrawsCommand implements Action {
  @Option(
      names = "--subject",
      required = true,
      paramLabel = "CODE",
      description = "The code of an enrolled subject.")
  private String subject;

  @HelpGroup("Tying results to draws")
  @Option(
      names = "--tie",
      paramLabel = "SAMPLE=MARK",
      description = "Tie the analyser's sample number to a mark's number. May be repeated.")
  private Map<String, Integer> ties = new LinkedHashMap<>();

  @HelpGroup("Tying results to draws")
  @Option(
      names = "--tie-draw",
      paramLabel = "SAMPLE=DRAW",
      description = "Tie it to the subject's first, second or later draw, by its number.")
  private Map<String, Integer> drawTies = new LinkedHashMap<>();

  @HelpGroup("Typing results")
  @Option(
      names = "--draw",
      paramLabel = "N",
      description = "The number of the draw whose results you type.")
  private @Nullable Integer draw;

  @HelpGroup("Typing results")
  @Option(
      names = "--enter",
      paramLabel = "GAS=VALUE",
      description = "A result from a printout, as in so2=97.1 or pco2=5.3kPa. May be repeated.")
  private Map<String, String> typed = new LinkedHashMap<>();

  @HelpGroup("Typing results")
  @Option(
      names = "--device",
      paramLabel = "NAME",
      description = "Store them under this device's name (default: typed).")
  private String device = BloodDraws.TYPED;

  @HelpGroup("Tying results to draws")
  @Option(
      names = "--in-order",
      description =
          "Tie the remaining results to the remaining draws in order, if there are as many of each.")
  private boolean inOrder;

  @Option(
      names = "--exclude",
      paramLabel = "SAMPLE=REASON",
      description = "Leave a sample out, as for an air bubble. May be repeated.")
  private Map<String, String> exclusions = new LinkedHashMap<>();

  @HelpGroup("Tying results to draws")
  @Option(
      names = "--untie",
      paramLabel = "SAMPLE",
      description = "Give a result the analyser's time again.")
  private List<String> unties = new ArrayList<>();

  @HelpGroup("Tying results to draws")
  @Option(
      names = "--recording",
      paramLabel = "ID",
      description = "The recording of the marks, if several have a mark of that number.")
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
