package concord.client.analysis;

import concord.api.Range;
import concord.client.common.Request;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The statistics to compute beyond those that every comparison gives. */
public final class AnalysisOptions extends Request<AnalysisOptions> {

  private Optional<Range> range = Optional.empty();
  private List<Double> rangeEdges = List.of();
  private List<String> groupings = List.of();
  private List<String> criteria = List.of();
  private List<String> covariates = List.of();
  private Optional<String> randomSlope = Optional.empty();
  private List<String> thresholds = List.of();
  private Map<String, String> labels = Map.of();
  private boolean coOximetry;
  private double errorRatio = 1;
  private Optional<Double> trendZone = Optional.empty();

  private AnalysisOptions() {
    super(AnalysisOptions.class);
  }

  /** No subgroups and no criteria. */
  public static AnalysisOptions defaults() {
    return new AnalysisOptions();
  }

  /** Uses only the pairs whose reference lies in this range. */
  public AnalysisOptions withRange(Range range) {
    return with(copy -> copy.range = Optional.of(range));
  }

  /**
   * The edges for accuracy by range, such as 70, 80, 90 and 100. By default they are chosen from
   * the data.
   */
  public AnalysisOptions withRangeEdges(List<Double> rangeEdges) {
    require(
        rangeEdges.size() != 1
            && rangeEdges.stream().allMatch(Double::isFinite)
            && rangeEdges.equals(rangeEdges.stream().sorted().distinct().toList()),
        "ranges",
        "needs two or more edges, in rising order.");
    return with(copy -> copy.rangeEdges = List.copyOf(rangeEdges));
  }

  /**
   * Gives the bias by subgroup. Each is an attribute, such as {@code sex}, perhaps with bands, as
   * in {@code skin_tone=1-4,5-7,8-10}.
   */
  public AnalysisOptions withGroupings(List<String> groupings) {
    return with(copy -> copy.groupings = List.copyOf(groupings));
  }

  /**
   * Judges the result by these sets of criteria. Each is a name, such as {@code fda-2013}, or a
   * file.
   */
  public AnalysisOptions withCriteria(List<String> criteria) {
    return with(copy -> copy.criteria = List.copyOf(criteria));
  }

  /**
   * Fits a mixed model of the difference on these, with a random intercept for each subject. Each
   * is an attribute, perhaps with bands, or {@code reference} for the reference's value.
   */
  public AnalysisOptions withCovariates(List<String> covariates) {
    return with(copy -> copy.covariates = List.copyOf(covariates));
  }

  /** Also gives each subject their own slope in one of the covariates. */
  public AnalysisOptions withRandomSlope(String covariate) {
    return with(copy -> copy.randomSlope = Optional.of(covariate));
  }

  /**
   * Gives sensitivity and specificity. Each is {@code 88} for a reference below 88, {@code
   * above:45}, or {@code 88:92} where the test's own threshold is 92.
   */
  public AnalysisOptions withThresholds(List<String> thresholds) {
    return with(copy -> copy.thresholds = List.copyOf(thresholds));
  }

  /** What reports call the devices, by the name of a device, a channel or a column. */
  public AnalysisOptions withLabels(Map<String, String> labels) {
    require(
        labels.values().stream().noneMatch(String::isBlank),
        "label",
        "needs a text, as in proto=Wrist.");
    return with(copy -> copy.labels = Map.copyOf(labels));
  }

  /** States, for the criteria, that a reference of unknown kind is arterial co-oximetry. */
  public AnalysisOptions withCoOximetry(boolean coOximetry) {
    return with(copy -> copy.coOximetry = coOximetry);
  }

  /** The test's error variance over the reference's, for Deming regression. The default is 1. */
  public AnalysisOptions withErrorRatio(double errorRatio) {
    require(
        errorRatio >= 1e-6 && errorRatio <= 1e6,
        "error_ratio",
        "must be from 0.000001 to 1000000.");
    return with(copy -> copy.errorRatio = errorRatio);
  }

  /** Changes smaller than this do not count for trend concordance. */
  public AnalysisOptions withTrendZone(double trendZone) {
    require(trendZone >= 0 && Double.isFinite(trendZone), "trend_zone", "cannot be negative.");
    return with(copy -> copy.trendZone = Optional.of(trendZone));
  }

  public Optional<Range> range() {
    return range;
  }

  public List<Double> rangeEdges() {
    return rangeEdges;
  }

  public List<String> groupings() {
    return groupings;
  }

  public List<String> criteria() {
    return criteria;
  }

  public List<String> covariates() {
    return covariates;
  }

  public Optional<String> randomSlope() {
    return randomSlope;
  }

  public List<String> thresholds() {
    return thresholds;
  }

  public Map<String, String> labels() {
    return labels;
  }

  public boolean coOximetry() {
    return coOximetry;
  }

  public double errorRatio() {
    return errorRatio;
  }

  public Optional<Double> trendZone() {
    return trendZone;
  }
}
