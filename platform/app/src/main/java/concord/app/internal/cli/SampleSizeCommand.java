package concord.app.internal.cli;

import concord.agreement.NotComputableException;
import concord.agreement.SampleSize;
import concord.common.internal.message.RefusedException;
import concord.common.internal.text.Format;
import concord.report.internal.json.PrintedJson;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "sample-size",
    description =
        "Find how many subjects it takes to show that the limits of agreement are acceptable.",
    sortOptions = false,
    footer = {
      "",
      "Success means that the 95 %% intervals of both limits lie within --acceptable. Take the figures from a pilot's 'compare'."
    })
final class SampleSizeCommand implements Action {
  @Option(
      names = "--acceptable",
      required = true,
      paramLabel = "SIZE",
      description = "The largest difference, either way, that would do.")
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

  @Option(names = "--power", paramLabel = "CHANCE", description = "Of success; 0.8 by default.")
  private double power = 0.8;

  @Option(names = "--json", description = "Print the result as JSON.")
  private boolean json;

  record Answer(int subjects, long pairs, double power) {}

  @Override
  public void run(Environment environment) throws IOException {
    if (!(power >= 0.5 && power <= 0.99)
        || pairs < 1
        || pairs > 10_000
        || !(sd >= 0 && sdWithin >= 0 && sd + sdWithin > 0)
        || (pairs > 1) != (sdWithin > 0)) {
      throw new WrongUsage(
          "--power must be from 0.5 to 0.99, the SDs above 0, and --pairs, from 2 to 10000, goes with --sd-within.");
    }
    SampleSize plan = new SampleSize(bias, sd, sdWithin, pairs, acceptable);
    try {
      int subjects = plan.subjects(power);
      Answer answer = new Answer(subjects, (long) subjects * pairs, plan.power(subjects));
      environment.println(
          json
              ? PrintedJson.json(answer)
              : "%s, with %s in all, succeed in %.0f %% of simulated studies with normal errors."
                  .formatted(
                      Format.count(subjects, "subject"),
                      Format.count(answer.pairs(), "pair"),
                      100 * answer.power()));
    } catch (NotComputableException hopeless) {
      throw new RefusedException(
          "No study would show it: " + hopeless.getMessage() + ".", hopeless);
    }
  }
}
