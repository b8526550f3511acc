package concord.cli.internal.analysis;

import static concord.cli.internal.command.Options.ifGiven;

import concord.api.Range;
import concord.cli.internal.command.Converters;
import concord.cli.internal.help.HelpGroup;
import concord.client.analysis.AnalysisOptions;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What {@code agree} and {@code compare} can both be asked. */
@HelpGroup("Statistics")
final class StatisticOptions {
  @HelpGroup("Which values")
  @Option(
      names = "--range",
      paramLabel = "LOW:HIGH",
      converter = Converters.Span.class,
      description = "Use only pairs whose reference lies in this range.")
  private @Nullable Range range;

  @Option(
      names = "--ranges",
      paramLabel = "EDGE",
      split = ",",
      description = "Give the accuracy between these edges, such as 70,80,90,100.")
  private List<Double> edges = new ArrayList<>();

  @Option(
      names = "--by",
      paramLabel = "ATTRIBUTE",
      description =
          "Give the bias for each group, as in sex or skin_tone=1-4,5-7,8-10. May be repeated.")
  private List<String> groupings = new ArrayList<>();

  @Option(
      names = "--criteria",
      paramLabel = "NAME",
      split = ",",
      description =
          "Judge by these criteria, and exit with 1 if one is not met: fda-2013, fda-2013:transmittance, fda-2013:reflectance, fda-2025-draft, tcco2-clinical, tcco2-drift, or a file.")
  private List<String> criteria = new ArrayList<>();

  @Option(
      names = "--covariate",
      paramLabel = "ATTRIBUTE",
      description =
          "Fit a mixed model of the difference on this attribute, or on the word reference. May be repeated.")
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
          "Give sensitivity and specificity for a reference below a level (88) or above one (above:45). Write 88:92 if the test alarms below 92. May be repeated.")
  private List<String> thresholds = new ArrayList<>();

  @HelpGroup("Output")
  @Option(
      names = "--label",
      paramLabel = "NAME=TEXT",
      description = "Name a device or column in the report, as in proto=Wrist. May be repeated.")
  private Map<String, String> labels = new LinkedHashMap<>();

  @Option(
      names = "--co-oximetry",
      description = "Tell the criteria that a reference of unknown kind is arterial co-oximetry.")
  private boolean coOximetry;

  @Option(
      names = "--error-ratio",
      paramLabel = "RATIO",
      description =
          "The test's error variance divided by the reference's, for Deming regression (default: 1).")
  private @Nullable Double errorRatio;

  @Option(
      names = "--trend-zone",
      paramLabel = "SIZE",
      description = "Ignore changes smaller than this in trend concordance.")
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
