package concord.app.internal.cli;

import concord.analysis.internal.comparison.Comparer;
import concord.analysis.internal.comparison.ComparisonPlan;
import concord.analysis.internal.comparison.ComparisonResult;
import concord.analysis.internal.comparison.Scope;
import concord.api.Quality;
import concord.exchange.internal.export.Exports;
import concord.exchange.internal.table.PairsCsv;
import concord.report.internal.json.OutcomeJson;
import concord.report.internal.page.AgreementReport;
import concord.report.internal.text.SectionNames;
import concord.report.internal.text.StudyTables;
import concord.study.internal.folder.StudyFolder;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "compare",
    description = "Pair two channels in time and measure how well they agree.",
    sortOptions = false)
final class CompareCommand implements Action {
  private static final int MAX_LAGS_PRINTED = 20;

  @Option(
      names = "--test",
      required = true,
      paramLabel = "DEVICE.CHANNEL",
      description =
          "Such as proto.spo2, or 1/film.ratio for an inverse; 'concord status' lists the channels.")
  private String test;

  @Option(
      names = "--reference",
      required = true,
      paramLabel = "DEVICE.CHANNEL",
      description = "Such as rad8.spo2.")
  private String reference;

  @Option(
      names = "--subject",
      paramLabel = "CODE",
      split = ",",
      description = "Only this subject; may be repeated. The whole study by default.")
  private List<String> subjects = new ArrayList<>();

  @Option(
      names = "--recording",
      paramLabel = "ID",
      split = ",",
      description = "Only this recording of the test; may be repeated.")
  private List<String> recordings = new ArrayList<>();

  @Option(
      names = "--phase",
      paramLabel = "NAME",
      split = ",",
      description = "Only this phase; may be repeated.")
  private List<String> phases = new ArrayList<>();

  @Option(
      names = "--include-questionable",
      description = "Use questionable values as well as good ones.")
  private boolean questionable;

  @Option(
      names = "--correlation-only",
      description = "Give correlation and trend alone, as for a channel that is not calibrated.")
  private boolean correlationOnly;

  @Option(
      names = "--trend-interval",
      paramLabel = "SECONDS",
      converter = Converters.Seconds.class,
      description = "Over which changes are compared for direction; 60 by default.")
  private Duration trendInterval = ComparisonPlan.DEFAULT_TREND_INTERVAL;

  @Option(names = "--pairs", paramLabel = "FILE", description = "Also write the pairs as CSV.")
  private @Nullable Path pairsFile;

  @Option(
      names = "--candidates",
      paramLabel = "FILE",
      description = "The same, with all that was left out and why.")
  private @Nullable Path candidatesFile;

  @Mixin private ReportOptions output = new ReportOptions();
  @Mixin private PairingOptions pairing = new PairingOptions();
  @Mixin private StatisticOptions statistics = new StatisticOptions();

  @Override
  public void run(Environment environment) throws IOException {
    output.check();
    OutputFiles.check(pairsFile, "table of pairs", PairsCsv.FIRST_LINE);
    OutputFiles.check(candidatesFile, "table of pairs", PairsCsv.FIRST_LINE);
    StudyFolder study = environment.study();
    Scope scope =
        new Scope(
            subjects,
            recordings,
            phases,
            statistics.range(),
            questionable ? Quality.QUESTIONABLE : Quality.GOOD);
    ComparisonResult comparison =
        new Comparer(study, environment.terminal())
            .compare(
                new ComparisonPlan(
                    test,
                    reference,
                    scope,
                    pairing.plan(),
                    pairing.lag(),
                    pairing.responseFilter(),
                    correlationOnly,
                    trendInterval,
                    statistics.questions(study.folder())));
    ZoneId zone = study.config().zone();
    Map<Path, String> files =
        output.files(
            () ->
                AgreementReport.of(
                    comparison, environment.imprint(study.config().title(), zone), zone));
    if (pairsFile != null) {
      files.put(pairsFile, PairsCsv.of(comparison, false));
    }
    if (candidatesFile != null) {
      files.put(candidatesFile, PairsCsv.of(comparison, true));
    }
    Exports.publish(
        study, pairsFile == null && candidatesFile == null ? "comparison" : "pairs", files);
    comparison.outcome().warnings().stream()
        .map(SectionNames::inWords)
        .forEach(environment.terminal()::warn);
    if (output.json()) {
      environment.printJson(OutcomeJson.of(comparison));
    } else {
      print(comparison, new StudyTables(comparison, zone), environment);
    }
    ReportOptions.announce(files.keySet(), environment.terminal());
    StatisticOptions.requireMet(comparison.outcome().findings().assessments());
  }

  private static void print(
      ComparisonResult comparison, StudyTables tables, Environment environment) throws IOException {
    OutcomeText.print(comparison.outcome(), comparison.pairing().candidates(), environment);
    if (comparison.recordings().size() <= MAX_LAGS_PRINTED) {
      OutcomeText.print(tables.lags(), environment);
    }
    environment.println("\n" + tables.lag() + "\n" + tables.pairing() + "\n" + tables.runs());
  }
}
