package concord.cli.internal.analysis;

import static concord.cli.internal.command.Options.ifGiven;

import concord.api.Range;
import concord.cli.internal.command.Converters;
import concord.client.analysis.AnalysisOptions;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What {@code agree} and {@code compare} can both be asked. */
final class StatisticOptions {
  @Option(
      names = "--range",
      paramLabel = "LOW:HIGH",
      converter = Converters.Span.class,
      description = "Only pairs whose reference lies in this range.")
  private @Nullable Range range;

  @Option(
      names = "--ranges",
      paramLabel = "EDGE",
      split = ",",
      description = "The edges for accuracy by range, such as 70,80,90,100.")
  private List<Double> edges = new ArrayList<>();

  @Option(
      names = "--by",
      paramLabel = "ATTRIBUTE",
      description = "Bias by subgroup, as sex or skin_tone=1-4,5-7,8-10; may be repeated.")
  private List<String> groupings = new ArrayList<>();

  @Option(
      names = "--criteria",
      paramLabel = "NAME",
      split = ",",
      description =
          "fda-2013 (or with :transmittance or :reflectance), fda-2025-draft, tcco2-clinical, tcco2-drift, or a file. Exits with 1 if a line is not met.")
  private List<String> criteria = new ArrayList<>();

  @Option(
      names = "--covariate",
      paramLabel = "ATTRIBUTE",
      description =
          "Fit a mixed model of the difference on this, as ita, skin_tone=1-4,5-7,8-10 or the word reference; may be repeated.")
  private List<String> covariates = new ArrayList<>();

  @Option(
      names = "--random-slope",
      paramLabel = "COVARIATE",
      description = "Give each subject their own slope in this covariate.")
  private @Nullable String randomSlope;

  @Option(
      names = "--threshold",
      paramLabel = "LEVEL",
      description =
          "Sensitivity and specificity for a reference below 88, or above:45; 88:92 where the test alarms below 92. May be repeated.")
  private List<String> thresholds = new ArrayList<>();

  @Option(
      names = "--label",
      paramLabel = "NAME=TEXT",
      description =
          "What to call a device or column, as in proto=\"Wrist prototype\"; may be repeated.")
  private Map<String, String> labels = new LinkedHashMap<>();

  @Option(
      names = "--co-oximetry",
      description =
          "State, for the criteria, that a reference of unknown kind is arterial co-oximetry.")
  private boolean coOximetry;

  @Option(
      names = "--error-ratio",
      paramLabel = "RATIO",
      description =
          "For Deming's regression: the test's error variance over the reference's; 1 by default.")
  private @Nullable Double errorRatio;

  @Option(
      names = "--trend-zone",
      paramLabel = "SIZE",
      description = "Changes smaller than this do not count for trend concordance.")
  private @Nullable Double trendZone;

  AnalysisOptions analysis() {
    AnalysisOptions options =
        AnalysisOptions.defaults()
            .withRangeEdges(edges)
            .withGroupings(groupings)
            .withCriteria(criteria)
            .withCovariates(covariates)
            .withThresholds(thresholds)
            .withLabels(labels)
            .withCoOximetry(coOximetry);
    options = ifGiven(options, randomSlope, AnalysisOptions::withRandomSlope);
    options = ifGiven(options, range, AnalysisOptions::withRange);
    options = ifGiven(options, errorRatio, AnalysisOptions::withErrorRatio);
    return ifGiven(options, trendZone, AnalysisOptions::withTrendZone);
  }
}
