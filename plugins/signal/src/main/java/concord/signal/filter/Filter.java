package concord.signal.filter;

import java.util.Arrays;
import uk.me.berndporr.iirj.Biquad;
import uk.me.berndporr.iirj.Butterworth;
import uk.me.berndporr.iirj.Cascade;

/**
 * A causal Butterworth filter, run as second-order sections. It starts as if its first input had
 * always been there, so a large constant level causes no transient.
 */
public final class Filter {
  /** Left to ring on, a frozen signal reaches subnormal numbers, on which processors crawl. */
  private static final double NOTHING = 1e-30;

  private final Section[] sections;
  private final double gainAtZeroHz;
  private double firstInput = Double.NaN;

  /** One pair of poles, in direct form I, where each output waits least for the last. */
  private static final class Section {
    private final double b0;
    private final double b1;
    private final double b2;
    private final double a1;
    private final double a2;
    private double lastInput;
    private double earlierInput;
    private double lastOutput;
    private double earlierOutput;

    Section(Biquad design) {
      b0 = design.getB0() / design.getA0();
      b1 = design.getB1() / design.getA0();
      b2 = design.getB2() / design.getA0();
      a1 = design.getA1() / design.getA0();
      a2 = design.getA2() / design.getA0();
    }

    void apply(double[] values) {
      double x1 = lastInput;
      double x2 = earlierInput;
      double y1 = lastOutput;
      double y2 = earlierOutput;
      for (int at = 0; at < values.length; at++) {
        double x = values[at];
        double y = b0 * x + b1 * x1 + b2 * x2 - a2 * y2 - a1 * y1;
        values[at] = y;
        x2 = x1;
        x1 = x;
        y2 = y1;
        y1 = y;
      }
      lastInput = x1;
      earlierInput = x2;
      boolean diedAway = Math.abs(y1) + Math.abs(y2) < NOTHING;
      lastOutput = diedAway ? 0 : y1;
      earlierOutput = diedAway ? 0 : y2;
    }
  }

  /** The library only designs the filter: it runs one more slowly. */
  private Filter(Cascade design, double gainAtZeroHz) {
    this.sections = new Section[design.getNumBiquads()];
    Arrays.setAll(sections, at -> new Section(design.getBiquad(at)));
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
    return next(new double[] {input})[0];
  }

  /** The same for many inputs, which is quicker. Any NaN before the first number gives zero. */
  public double[] next(double[] inputs) {
    double[] values = new double[inputs.length];
    int first = 0;
    while (Double.isNaN(firstInput) && first < inputs.length) {
      firstInput = inputs[first];
      first += Double.isNaN(firstInput) ? 1 : 0;
    }
    for (int at = first; at < values.length; at++) {
      values[at] = inputs[at] - firstInput;
    }
    for (Section section : sections) {
      section.apply(values);
    }
    double level = gainAtZeroHz * firstInput;
    for (int at = first; at < values.length; at++) {
      values[at] += level;
    }
    return values;
  }
}
