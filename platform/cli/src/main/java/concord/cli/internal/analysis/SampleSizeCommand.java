package concord.cli.internal.analysis;

import static concord.cli.internal.command.Options.ifGiven;

import concord.cli.internal.command.Action;
import concord.cli.internal.command.Environment;
import concord.cli.internal.help.Examples;
import concord.cli.internal.help.HelpGroup;
import concord.client.analysis.SampleSizeRequest;
import concord.client.analysis.SampleSizeResult;
import concord.client.common.Formats;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "sample-size",
    description = "Estimate how many subjects a study needs.",
    footer =
        "A study counts as a success if its outer 95 % bounds lie within --acceptable. Take the expected figures from a pilot study.")
@Examples({"concord sample-size --sd 1.2 --acceptable 3.5"})
public final class SampleSizeCommand implements Action {
  @Option(
      names = "--for",
      paramLabel = "GOAL",
      description =
          "What to show: limits (of agreement), arms, groups (their difference in bias) or ita (the change in bias over 100 degrees). The default is limits.")
  private SampleSizeRequest.Goal goal = SampleSizeRequest.Goal.LIMITS;

  @Option(
      names = "--acceptable",
      required = true,
      paramLabel = "SIZE",
      description = "The largest acceptable size, in either direction.")
  private double acceptable;

  @HelpGroup("Expected errors")
  @Option(
      names = "--sd",
      required = true,
      paramLabel = "SD",
      description = "The SD of the differences. With --pairs, the SD between subjects.")
  private double sd;

  @HelpGroup("Expected errors")
  @Option(names = "--bias", paramLabel = "BIAS", description = "The bias (default: 0).")
  private double bias;

  @HelpGroup("Design")
  @Option(
      names = "--pairs",
      paramLabel = "N",
      description = "The number of independent pairs from each subject (default: 1).")
  private int pairs = 1;

  @HelpGroup("Expected errors")
  @Option(
      names = "--sd-within",
      paramLabel = "SD",
      description = "With --pairs, the SD within one subject.")
  private double sdWithin;

  @HelpGroup("Expected errors")
  @Option(
      names = "--sd-spread",
      paramLabel = "SD",
      description =
          "With --pairs, how much subjects differ in scatter: the SD of the logarithms of their SDs (default: 0.4). Not for limits.")
  private @Nullable Double sdSpread;

  @HelpGroup("Expected errors")
  @Option(
      names = "--difference",
      paramLabel = "SIZE",
      description = "For groups and ita, the true difference (default: 0).")
  private @Nullable Double difference;

  @HelpGroup("Design")
  @Option(
      names = "--groups",
      paramLabel = "N",
      description = "For groups, the number of equal groups (default: 3).")
  private @Nullable Integer groups;

  @HelpGroup("Design")
  @Option(
      names = "--ita-sd",
      paramLabel = "DEGREES",
      description = "For ita, the SD of the subjects' angles.")
  private @Nullable Double itaSdDegrees;

  @Option(
      names = "--power",
      paramLabel = "CHANCE",
      description = "The chance of success that you want (default: 0.8).")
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
