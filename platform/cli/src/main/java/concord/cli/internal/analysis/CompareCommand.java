package concord.cli.internal.analysis;

import static concord.cli.internal.command.Options.ifGiven;

import concord.cli.internal.command.Action;
import concord.cli.internal.command.Converters;
import concord.cli.internal.command.Environment;
import concord.cli.internal.command.UsageException;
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
    description =
        "Pair two files, or two channels of a study, in time and measure how well they agree.",
    sortOptions = false)
public final class CompareCommand implements Action {

  @Option(
      names = "--test",
      paramLabel = "DEVICE.CHANNEL",
      description =
          "Such as proto.spo2, or 1/film.ratio for an inverse; 'concord status' lists the channels. Repeat it for several devices. For files: a channel or column.")
  private List<String> tests = new ArrayList<>();

  @Option(names = "--reference", paramLabel = "DEVICE.CHANNEL", description = "Such as rad8.spo2.")
  private String reference = "";

  @Mixin private ScopeOptions scope = new ScopeOptions();

  @Option(
      names = "--correlation-only",
      description = "Give correlation and trend alone, as for a channel that is not calibrated.")
  private boolean correlationOnly;

  @Option(
      names = "--trend-interval",
      paramLabel = "SECONDS",
      converter = Converters.Seconds.class,
      description = "Over which changes are compared for direction; 60 by default.")
  private @Nullable Duration trendInterval;

  @Option(names = "--pairs", paramLabel = "FILE", description = "Also write the pairs as CSV.")
  private @Nullable Path pairsFile;

  @Option(
      names = "--candidates",
      paramLabel = "FILE",
      description = "The same, with all that was left out and why.")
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
