package concord.cli.internal.analysis;

import static concord.cli.internal.command.Options.ifGiven;

import concord.cli.internal.command.Action;
import concord.cli.internal.command.Converters;
import concord.cli.internal.command.Environment;
import concord.cli.internal.command.UsageException;
import concord.cli.internal.help.Examples;
import concord.cli.internal.help.HelpGroup;
import concord.client.Comparison;
import concord.client.analysis.ComparisonRequest;
import concord.client.analysis.OutputFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "compare",
    description = "Measure how well two files, or two channels of a study, agree.")
@Examples({
  "concord compare samples/wrist.csv samples/monitor.csv --report files.html",
  "concord compare --test proto.spo2 --reference abl.so2 --by sex"
})
public final class CompareCommand implements Action {

  @Option(
      names = "--test",
      paramLabel = "DEVICE.CHANNEL",
      description =
          "The channel under test, such as proto.spo2. 'concord status' lists the channels. Repeat it for several devices, and write 1/film.ratio for an inverse. For files, give a channel or a column.")
  private List<String> tests = new ArrayList<>();

  @Option(
      names = "--reference",
      paramLabel = "DEVICE.CHANNEL",
      description = "The reference channel, such as rad8.spo2.")
  private String reference = "";

  @Mixin private ScopeOptions scope = new ScopeOptions();

  @HelpGroup("Statistics")
  @Option(
      names = "--correlation-only",
      description = "Give only correlation and trend, as for a channel that is not calibrated.")
  private boolean correlationOnly;

  @HelpGroup("Statistics")
  @Option(
      names = "--trend-interval",
      paramLabel = "SECONDS",
      converter = Converters.Seconds.class,
      description = "Compare the direction of changes over this many seconds (default: 60).")
  private @Nullable Duration trendInterval;

  @HelpGroup("Output")
  @Option(names = "--pairs", paramLabel = "FILE", description = "Write the pairs as CSV.")
  private @Nullable Path pairsFile;

  @HelpGroup("Output")
  @Option(
      names = "--candidates",
      paramLabel = "FILE",
      description = "Write the pairs as CSV, with every value that was left out and the reason.")
  private @Nullable Path candidatesFile;

  @Mixin private FileOptions twoFiles = new FileOptions();
  @Mixin private ReportOptions output = new ReportOptions();
  @Mixin private PairingOptions pairing = new PairingOptions();
  @Mixin private StatisticOptions statistics = new StatisticOptions();

  @Override
  public void run(Environment environment) throws IOException {
    if (!twoFiles.areGiven() && (tests.isEmpty() || reference.isEmpty())) {
      throw new UsageException(
          "Give two files, or two channels of a study with --test and --reference.");
    }
    ComparisonRequest request =
        pairing
            .applyTo(ComparisonRequest.of(tests.isEmpty() ? "" : tests.get(0), reference))
            .withOtherTests(tests.stream().skip(1).toList())
            .withCorrelationOnly(correlationOnly)
            .withAnalysis(statistics.analysis());
    request = ifGiven(scope.applyTo(request), trendInterval, ComparisonRequest::withTrendInterval);
    OutputFiles files = ifGiven(output.files(environment), pairsFile, OutputFiles::withPairs);
    files = ifGiven(files, candidatesFile, OutputFiles::withCandidates);
    Comparison result =
        twoFiles.areGiven()
            ? environment.concord().compare(twoFiles.request(request))
            : environment.study().compare(request);
    twoFiles.announce(result, environment.terminal());
    output.present(result, files, environment);
  }
}
