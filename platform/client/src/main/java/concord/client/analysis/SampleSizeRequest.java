package concord.client.analysis;

import static concord.client.internal.check.Arguments.requireNoNull;

import concord.client.common.Request;
import java.util.Optional;

/** A planned study, and what it is to show. */
public final class SampleSizeRequest extends Request<SampleSizeRequest> {

  private final double acceptable;
  private final double sd;
  private double bias;
  private double power = 0.8;
  private int pairs = 1;
  private double sdWithin;
  private Goal goal = Goal.LIMITS;
  private Optional<Double> sdSpread = Optional.empty();
  private Optional<Double> difference = Optional.empty();
  private Optional<Integer> groups = Optional.empty();
  private Optional<Double> itaSdDegrees = Optional.empty();

  /** What must stay within the acceptable size for the study to succeed. */
  public enum Goal {
    /** The 95 % intervals of both limits of agreement. */
    LIMITS,
    /** The upper 95 % bound of ARMS. */
    ARMS,
    /** The upper 95 % bound of the difference in bias between any two groups. */
    GROUPS,
    /** The upper 95 % bound of the change in bias over 100° of individual typology angle. */
    ITA
  }

  private SampleSizeRequest(double acceptable, double sd) {
    super(SampleSizeRequest.class);
    this.acceptable = acceptable;
    this.sd = sd;
  }

  /**
   * Takes the figures of a pilot study.
   *
   * @param acceptable the largest difference, either way, that would do
   * @param sd of the differences; with repeats, the part of it between subjects
   */
  public static SampleSizeRequest of(double acceptable, double sd) {
    require(sd >= 0, "sd", "cannot be negative.");
    return new SampleSizeRequest(acceptable, sd);
  }

  /** The default is {@link Goal#LIMITS}. */
  public SampleSizeRequest withGoal(Goal goal) {
    requireNoNull(goal);
    return with(copy -> copy.goal = goal);
  }

  /**
   * How much subjects differ in scatter, as the SD of the logarithms of their SDs. The default is
   * 0.4, as in real oximeters. It is not for the limits.
   */
  public SampleSizeRequest withSdSpread(double sdSpread) {
    require(sdSpread >= 0 && sdSpread <= 1.5, "sd_spread", "must be from 0 to 1.5.");
    return with(copy -> copy.sdSpread = Optional.of(sdSpread));
  }

  /**
   * The largest difference that is expected between groups, or the change over 100° of ITA. The
   * default is 0.
   */
  public SampleSizeRequest withDifference(double difference) {
    return with(copy -> copy.difference = Optional.of(difference));
  }

  /** How many groups of one size there are. The default is 3. */
  public SampleSizeRequest withGroups(int groups) {
    require(groups >= 2 && groups <= 10, "groups", "must be from 2 to 10.");
    return with(copy -> copy.groups = Optional.of(groups));
  }

  /** The SD of the subjects' angles, which {@link Goal#ITA} needs. */
  public SampleSizeRequest withItaSdDegrees(double itaSdDegrees) {
    require(itaSdDegrees >= 1 && itaSdDegrees <= 90, "ita_sd", "must be from 1 to 90 degrees.");
    return with(copy -> copy.itaSdDegrees = Optional.of(itaSdDegrees));
  }

  /** The expected bias. The default is 0. */
  public SampleSizeRequest withBias(double bias) {
    return with(copy -> copy.bias = bias);
  }

  /** The chance of success. The default is 0.8. */
  public SampleSizeRequest withPower(double power) {
    require(power >= 0.5 && power <= 0.99, "power", "must be from 0.5 to 0.99.");
    return with(copy -> copy.power = power);
  }

  /**
   * Takes several independent pairs from each subject, whose differences have this SD within a
   * subject.
   */
  public SampleSizeRequest withRepeats(int pairs, double sdWithin) {
    require(pairs >= 1 && pairs <= 10_000, "pairs", "must be from 1 to 10000.");
    require(
        pairs > 1 ? sdWithin > 0 : sdWithin == 0,
        "sd_within",
        "must be above 0 with several pairs a subject, and is left out with one.");
    return with(
        copy -> {
          copy.pairs = pairs;
          copy.sdWithin = sdWithin;
        });
  }

  public Goal goal() {
    return goal;
  }

  public Optional<Double> sdSpread() {
    return sdSpread;
  }

  public Optional<Double> difference() {
    return difference;
  }

  public Optional<Integer> groups() {
    return groups;
  }

  public Optional<Double> itaSdDegrees() {
    return itaSdDegrees;
  }

  public double acceptable() {
    return acceptable;
  }

  public double sd() {
    return sd;
  }

  public double bias() {
    return bias;
  }

  public double power() {
    return power;
  }

  public int pairs() {
    return pairs;
  }

  public double sdWithin() {
    return sdWithin;
  }
}
