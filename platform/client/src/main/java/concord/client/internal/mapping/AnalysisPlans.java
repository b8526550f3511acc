package concord.client.internal.mapping;

import concord.analysis.internal.adjustment.AdjustmentPlan;
import concord.analysis.internal.bench.BenchPlan;
import concord.analysis.internal.comparison.ComparisonPlan;
import concord.analysis.internal.comparison.Scope;
import concord.analysis.internal.criteria.Assessment;
import concord.analysis.internal.criteria.Criteria;
import concord.analysis.internal.findings.StatisticsPlan;
import concord.analysis.internal.pairing.PairingPlan;
import concord.analysis.internal.pairing.ResponseFilter;
import concord.analysis.internal.pairing.Side;
import concord.analysis.internal.statistics.Grouping;
import concord.analysis.internal.statistics.Threshold;
import concord.analysis.internal.table.TablePairs;
import concord.api.Quality;
import concord.client.analysis.AgreementRequest;
import concord.client.analysis.AnalysisOptions;
import concord.client.analysis.BenchRequest;
import concord.client.analysis.ComparisonRequest;
import concord.client.analysis.CriterionResult;
import concord.client.analysis.Lag;
import concord.client.analysis.PairingMode;
import concord.client.analysis.TableFile;
import concord.client.capture.AdjustmentRequest;
import concord.client.common.InvalidRequestException;
import concord.common.internal.message.Notices;
import concord.common.internal.table.UserTable;
import concord.report.internal.chart.Chart;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Plans for the analysis module. */
public final class AnalysisPlans {
  private static final String DEFAULT_BENCH_CRITERIA = "tcco2-drift";

  private static final int MAX_TESTS = Chart.COLOURS.size();

  private AnalysisPlans() {}

  /** Gives the set of criteria that a name stands for. */
  public interface CriteriaSource {
    Criteria named(String name) throws IOException;
  }

  /** One for each test device. */
  public static List<ComparisonPlan> comparisons(
      ComparisonRequest request, StatisticsPlan statistics) {
    return tests(request.test(), request.otherTests()).stream()
        .map(test -> comparison(request, test, request.reference(), statistics))
        .toList();
  }

  /** For other channels than the request's. */
  public static ComparisonPlan comparison(
      ComparisonRequest request, String test, String reference, StatisticsPlan statistics) {
    return new ComparisonPlan(
        test,
        reference,
        new Scope(
            request.subjects(),
            request.recordings(),
            request.phases(),
            request.analysis().range(),
            request.questionable() ? Quality.QUESTIONABLE : Quality.GOOD),
        new PairingPlan(
            PairingPlan.Mode.valueOf(request.pairing().name()),
            request.tolerance(),
            request.window(),
            request.plateauRange()),
        lag(request),
        new ResponseFilter(
            Side.valueOf(request.faster().name()), request.averaging(), request.responseTime()),
        request.correlationOnly(),
        request.trendInterval(),
        statistics);
  }

  public static StatisticsPlan statistics(AnalysisOptions options, Path studyFolder)
      throws IOException {
    return statistics(options, name -> Criteria.named(name, studyFolder));
  }

  public static StatisticsPlan statistics(AnalysisOptions options, CriteriaSource source)
      throws IOException {
    List<Grouping> covariates = options.covariates().stream().map(Grouping::parse).toList();
    if (covariates.stream().map(Grouping::attribute).distinct().count() < covariates.size()) {
      throw new InvalidRequestException("covariate", "names one attribute twice.");
    }
    if (options
        .randomSlope()
        .filter(name -> !covariates.contains(new Grouping(name, List.of())))
        .isPresent()) {
      throw new InvalidRequestException(
          "random_slope", "must name one of the covariates that are given, and one without bands.");
    }
    return new StatisticsPlan(
        options.rangeEdges(),
        options.groupings().stream().map(Grouping::parse).toList(),
        criteria(options.criteria(), source),
        covariates,
        options.randomSlope(),
        options.thresholds().stream().map(Threshold::parse).toList(),
        options.errorRatio(),
        options.trendZone(),
        options.coOximetry(),
        false);
  }

  /** One for each test column. */
  public static List<TablePairs.Columns> columns(AgreementRequest request) {
    return tests(request.test(), request.otherTests()).stream()
        .map(
            test ->
                new TablePairs.Columns(
                    test,
                    request.reference(),
                    request.subjectColumn(),
                    request.analysis().range(),
                    request.missingMarks()))
        .toList();
  }

  public static BenchPlan bench(BenchRequest request, Path studyFolder) throws IOException {
    return new BenchPlan(
        request.channel(),
        request.recording(),
        request.reference(),
        request.levels(),
        request.pressure(),
        request.againstRecording(),
        request.againstChannel(),
        request.period(),
        criteria(
            request.criteria().isEmpty() ? List.of(DEFAULT_BENCH_CRITERIA) : request.criteria(),
            name -> Criteria.named(name, studyFolder)));
  }

  public static AdjustmentPlan adjustment(AdjustmentRequest request, Path studyFolder)
      throws IOException {
    if (request.checks().isEmpty() && request.gas().isEmpty()) {
      throw new InvalidRequestException("adjustment", "needs two checks, a blood gas, or both.");
    }
    StatisticsPlan none = statistics(AnalysisOptions.defaults(), studyFolder);
    return new AdjustmentPlan(
        request.recording(),
        request.channel(),
        request
            .checks()
            .map(
                checks ->
                    new AdjustmentPlan.Checks(checks.levelMmHg(), checks.before(), checks.after())),
        request
            .gas()
            .map(
                gas ->
                    new AdjustmentPlan.Gas(
                        comparisons(
                                ComparisonRequest.of(request.channel(), gas.reference())
                                    .withRecordings(List.of(request.recording()))
                                    .withPairing(PairingMode.DRAW)
                                    .withLag(Lag.of(gas.lag())),
                                none)
                            .get(0),
                        gas.number())));
  }

  public static UserTable table(TableFile file, Notices notices) {
    return new UserTable(file.path(), file.decimalMark(), file.sheet(), notices);
  }

  public static List<CriterionResult> results(List<Assessment> assessments) {
    return assessments.stream()
        .flatMap(
            set ->
                set.lines().stream()
                    .map(
                        line ->
                            new CriterionResult(
                                set.name(),
                                line.criterion(),
                                CriterionResult.Verdict.valueOf(line.verdict().name()),
                                line.reason())))
        .toList();
  }

  private static ComparisonPlan.LagPlan lag(ComparisonRequest request) {
    if (request.driftRemoved() && !List.of(Lag.NONE, Lag.AUTO).contains(request.lag())) {
      throw new InvalidRequestException(
          "lag", "cannot be a number where the drift is removed, since that finds the lag itself.");
    }
    return new ComparisonPlan.LagPlan(
        request.driftRemoved() ? Optional.empty() : request.lag().fixed(),
        request.maxLag(),
        !request.hasMaxLag(),
        request.driftRemoved());
  }

  private static List<String> tests(String first, List<String> others) {
    List<String> tests = Stream.concat(Stream.of(first), others.stream()).toList();
    if (Set.copyOf(tests).size() < tests.size()) {
      throw new InvalidRequestException("test", "names one device twice.");
    }
    if (tests.size() > MAX_TESTS) {
      throw new InvalidRequestException(
          "test",
          "can name at most " + MAX_TESTS + " devices, since figures have no more colours.");
    }
    return tests;
  }

  private static List<Criteria> criteria(List<String> names, CriteriaSource source)
      throws IOException {
    List<Criteria> sets = new ArrayList<>();
    for (String name : names) {
      sets.add(source.named(name));
    }
    return sets;
  }
}
