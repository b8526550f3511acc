package concord.client.analysis;

import concord.client.common.Request;

/**
 * A planned study, which succeeds if the 95 % intervals of both limits of agreement are acceptable.
 */
public final class SampleSizeRequest extends Request<SampleSizeRequest> {

  private final double acceptable;
  private final double sd;
  private double bias;
  private double power = 0.8;
  private int pairs = 1;
  private double sdWithin;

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
