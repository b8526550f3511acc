package concord.client.analysis;

import static concord.client.internal.check.Arguments.requireNoNull;

import concord.analysis.internal.pairing.PairingPlan;
import concord.client.common.Request;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/**
 * Which two channels of a study to compare, and how. By default all good values are used, and no
 * lag is removed.
 */
public final class ComparisonRequest extends Request<ComparisonRequest> {

  private final String test;
  private final String reference;
  private List<String> otherTests = List.of();
  private List<String> subjects = List.of();
  private List<String> recordings = List.of();
  private List<String> phases = List.of();
  private boolean questionable;
  private boolean correlationOnly;
  private Duration trendInterval = Duration.ofMinutes(1);
  private Lag lag = Lag.NONE;
  private Optional<Duration> maxLag = Optional.empty();
  private boolean driftRemoved;
  private PairingMode pairing = PairingMode.AUTO;
  private Duration tolerance = PairingPlan.DEFAULT.tolerance();
  private Optional<Duration> window = Optional.empty();
  private double plateauRange = PairingPlan.DEFAULT.plateauRange();
  private Duration averaging = Duration.ZERO;
  private Duration responseTime = Duration.ZERO;
  private ComparedDevice faster = ComparedDevice.TEST;
  private AnalysisOptions analysis = AnalysisOptions.defaults();

  private ComparisonRequest(String test, String reference) {
    super(ComparisonRequest.class);
    this.test = test;
    this.reference = reference;
  }

  /**
   * Each channel is named with its device, as in {@code proto.spo2}. {@code 1/proto.ratio} is an
   * inverse.
   */
  public static ComparisonRequest of(String test, String reference) {
    requireNoNull(test, reference);
    return new ComparisonRequest(test, reference);
  }

  /** For {@link FileComparisonRequest}: all defaults, and channels that the files decide. */
  public static ComparisonRequest ofSharedChannel() {
    return new ComparisonRequest("", "");
  }

  /** Compares these channels with the same reference too, and each two tests with each other. */
  public ComparisonRequest withOtherTests(List<String> otherTests) {
    return with(copy -> copy.otherTests = List.copyOf(otherTests));
  }

  /** Uses only these subjects. */
  public ComparisonRequest withSubjects(List<String> subjects) {
    return with(copy -> copy.subjects = List.copyOf(subjects));
  }

  /** Uses only these recordings of the test. */
  public ComparisonRequest withRecordings(List<String> recordings) {
    return with(copy -> copy.recordings = List.copyOf(recordings));
  }

  /** Uses only the phases of these names. */
  public ComparisonRequest withPhases(List<String> phases) {
    return with(copy -> copy.phases = List.copyOf(phases));
  }

  /** Uses questionable values as well as good ones. */
  public ComparisonRequest withQuestionable(boolean questionable) {
    return with(copy -> copy.questionable = questionable);
  }

  /** Gives only correlation and trend, as for a channel that is not calibrated. */
  public ComparisonRequest withCorrelationOnly(boolean correlationOnly) {
    return with(copy -> copy.correlationOnly = correlationOnly);
  }

  /** The time over which changes are compared for direction. The default is a minute. */
  public ComparisonRequest withTrendInterval(Duration trendInterval) {
    requireNoNull(trendInterval);
    require(!trendInterval.isNegative(), "trend_interval", "cannot be negative.");
    return with(copy -> copy.trendInterval = trendInterval);
  }

  /** The lag to remove before pairing. */
  public ComparisonRequest withLag(Lag lag) {
    requireNoNull(lag);
    return with(copy -> copy.lag = lag);
  }

  /**
   * Removes each recording's own lag as a straight line, where one clock is found to drift. It
   * implies {@link Lag#AUTO}.
   */
  public ComparisonRequest withDriftRemoved(boolean driftRemoved) {
    return with(copy -> copy.driftRemoved = driftRemoved);
  }

  /**
   * How far to search for the lag, either way. The default is two minutes, and beyond that for
   * clocks that are minutes or whole hours apart.
   */
  public ComparisonRequest withMaxLag(Duration maxLag) {
    requireNoNull(maxLag);
    require(
        !maxLag.isNegative() && maxLag.toSeconds() <= 3600,
        "max_lag",
        "must be from 0 to 3600 s. For a clock that is further out, correct the clock ('concord align').");
    return with(copy -> copy.maxLag = Optional.of(maxLag));
  }

  /** What counts as a pair. By default that is chosen from the data. */
  public ComparisonRequest withPairing(PairingMode pairing) {
    requireNoNull(pairing);
    return with(copy -> copy.pairing = pairing);
  }

  /** How far apart in time a nearest pair may be. The default is a second. */
  public ComparisonRequest withTolerance(Duration tolerance) {
    requireNoNull(tolerance);
    require(!tolerance.isNegative(), "tolerance", "cannot be negative.");
    return with(copy -> copy.tolerance = tolerance);
  }

  /**
   * Replaces a test value's own period, the 20 s around a draw, or the 30 s that a plateau must
   * last.
   */
  public ComparisonRequest withWindow(Duration window) {
    require(window.toMillis() > 0, "window", "must be above 0.");
    return with(copy -> copy.window = Optional.of(window));
  }

  /** How much the reference may vary on a plateau. The default is 2. */
  public ComparisonRequest withPlateauRange(double plateauRange) {
    require(plateauRange >= 0, "plateau_range", "cannot be negative.");
    return with(copy -> copy.plateauRange = plateauRange);
  }

  /** First gives the faster device a trailing mean of this length. */
  public ComparisonRequest withAveraging(Duration averaging) {
    requireNoNull(averaging);
    require(!averaging.isNegative(), "averaging", "cannot be negative.");
    return with(copy -> copy.averaging = averaging);
  }

  /** First gives the faster device this response time, from 10 to 90 %. */
  public ComparisonRequest withResponseTime(Duration responseTime) {
    requireNoNull(responseTime);
    require(!responseTime.isNegative(), "response_time", "cannot be negative.");
    return with(copy -> copy.responseTime = responseTime);
  }

  /** Which device is the faster one. The default is the test. */
  public ComparisonRequest withFaster(ComparedDevice faster) {
    requireNoNull(faster);
    return with(copy -> copy.faster = faster);
  }

  /** The ranges, subgroups and criteria. */
  public ComparisonRequest withAnalysis(AnalysisOptions analysis) {
    requireNoNull(analysis);
    return with(copy -> copy.analysis = analysis);
  }

  public String test() {
    return test;
  }

  public List<String> otherTests() {
    return otherTests;
  }

  public String reference() {
    return reference;
  }

  public List<String> subjects() {
    return subjects;
  }

  public List<String> recordings() {
    return recordings;
  }

  public List<String> phases() {
    return phases;
  }

  public boolean questionable() {
    return questionable;
  }

  public boolean correlationOnly() {
    return correlationOnly;
  }

  public Duration trendInterval() {
    return trendInterval;
  }

  public Lag lag() {
    return lag;
  }

  public Duration maxLag() {
    return maxLag.orElse(Duration.ofMinutes(2));
  }

  public boolean hasMaxLag() {
    return maxLag.isPresent();
  }

  public boolean driftRemoved() {
    return driftRemoved;
  }

  public PairingMode pairing() {
    return pairing;
  }

  public Duration tolerance() {
    return tolerance;
  }

  public Optional<Duration> window() {
    return window;
  }

  public double plateauRange() {
    return plateauRange;
  }

  public Duration averaging() {
    return averaging;
  }

  public Duration responseTime() {
    return responseTime;
  }

  public ComparedDevice faster() {
    return faster;
  }

  public AnalysisOptions analysis() {
    return analysis;
  }
}
