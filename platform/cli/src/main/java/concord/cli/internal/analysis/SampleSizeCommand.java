package concord.cli.internal.analysis;

import static concord.cli.internal.command.Options.ifGiven;

import concord.cli.internal.command.Action;
import concord.cli.internal.command.Environment;
import concord.client.analysis.SampleSizeRequest;
import concord.client.analysis.SampleSizeResult;
import concord.client.common.Formats;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "sample-size",
    description =
        "Find how many subjects it takes to show that limits of agreement, ARMS or a difference in bias are acceptable.",
    sortOptions = false,
    footer = {
      "",
      "Success means that the outer 95 %% bounds lie within --acceptable. Take the figures from a pilot's 'compare'."
    })
public final class SampleSizeCommand implements Action {
  @Option(
      names = "--for",
      paramLabel = "GOAL",
      description =
          "limits of agreement, by default; arms; groups, for their difference in bias; or ita, for its change over 100 degrees.")
  private SampleSizeRequest.Goal goal = SampleSizeRequest.Goal.LIMITS;

  @Option(
      names = "--acceptable",
      required = true,
      paramLabel = "SIZE",
      description = "The largest size, either way, that would do.")
  private double acceptable;

  @Option(
      names = "--sd",
      required = true,
      paramLabel = "SD",
      description = "Of the differences; with --pairs, that between subjects.")
  private double sd;

  @Option(names = "--bias", paramLabel = "BIAS", description = "Expected; 0 by default.")
  private double bias;

  @Option(
      names = "--pairs",
      paramLabel = "N",
      description = "Independent pairs from each subject; 1 by default.")
  private int pairs = 1;

  @Option(
      names = "--sd-within",
      paramLabel = "SD",
      description = "With --pairs: of one subject's differences.")
  private double sdWithin;

  @Option(
      names = "--sd-spread",
      paramLabel = "SD",
      description =
          "With --pairs, except for limits: the SD of the logarithms of the subjects' own SDs; 0.4 by default.")
  private @Nullable Double sdSpread;

  @Option(
      names = "--difference",
      paramLabel = "SIZE",
      description = "For groups and ita: the one expected; 0 by default.")
  private @Nullable Double difference;

  @Option(
      names = "--groups",
      paramLabel = "N",
      description = "For groups: how many, all of one size; 3 by default.")
  private @Nullable Integer groups;

  @Option(
      names = "--ita-sd",
      paramLabel = "DEGREES",
      description = "For ita: the SD of the subjects' angles.")
  private @Nullable Double itaSdDegrees;

  @Option(names = "--power", paramLabel = "CHANCE", description = "Of success; 0.8 by default.")
  private @Nullable Double power;

  @Option(names = "--json", description = "Print the result as JSON.")
  private boolean json;

  @Override
  public void run(Environment environment) throws IOException {
    SampleSizeRequest request =
        SampleSizeRequest.of(acceptable, sd)
            .withBias(bias)
            .withRepeats(pairs, sdWithin)
            .withGoal(goal);
    request = ifGiven(request, sdSpread, SampleSizeRequest::withSdSpread);
    request = ifGiven(request, difference, SampleSizeRequest::withDifference);
    request = ifGiven(request, groups, SampleSizeRequest::withGroups);
    request = ifGiven(request, itaSdDegrees, SampleSizeRequest::withItaSdDegrees);
    SampleSizeResult size =
        environment.concord().sampleSize(ifGiven(request, power, SampleSizeRequest::withPower));
    environment.println(
        json
            ? Formats.json(size)
            : "%s, with %s in all, succeed in %.0f %% of simulated studies with normal errors."
                .formatted(
                    Formats.count(size.subjects(), "subject"),
                    Formats.count(size.pairs(), "pair"),
                    100 * size.power()));
  }
}
