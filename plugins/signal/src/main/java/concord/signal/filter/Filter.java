package concord.signal.filter;

import uk.me.berndporr.iirj.Butterworth;
import uk.me.berndporr.iirj.Cascade;

/**
 * A causal Butterworth filter, run as second-order sections. It starts as if its first input had
 * always been there, so a large constant level causes no transient.
 */
public final class Filter {
  private final Cascade sections;
  private final double gainAtZeroHz;
  private double firstInput = Double.NaN;

  private Filter(Cascade sections, double gainAtZeroHz) {
    this.sections = sections;
    this.gainAtZeroHz = gainAtZeroHz;
  }

  public static Filter lowPass(int order, double rateHz, double cutoffHz) {
    Butterworth design = new Butterworth();
    design.lowPass(order, rateHz, cutoffHz);
    return new Filter(design, 1);
  }

  /** A band-pass filter; {@code order} counts both edges, and so is even. */
  public static Filter bandPass(int order, double rateHz, double lowHz, double highHz) {
    if (order % 2 != 0) {
      throw new IllegalArgumentException("A band-pass filter's order is even, not " + order);
    }
    Butterworth design = new Butterworth();
    design.bandPass(order / 2, rateHz, (lowHz + highHz) / 2, highHz - lowHz);
    return new Filter(design, 0);
  }

  /** The output for the next input. */
  public double next(double input) {
    if (Double.isNaN(firstInput)) {
      firstInput = input;
    }
    return sections.filter(input - firstInput) + gainAtZeroHz * firstInput;
  }
}
