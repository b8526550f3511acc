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
  private final Section[] sections;
  private final double gainAtZeroHz;
  private double firstInput = Double.NaN;

  /** One pair of poles, in transposed direct form II. */
  private static final class Section {
    private final double b0;
    private final double b1;
    private final double b2;
    private final double a1;
    private final double a2;
    private double dueNext;
    private double dueLater;

    Section(Biquad design) {
      b0 = design.getB0() / design.getA0();
      b1 = design.getB1() / design.getA0();
      b2 = design.getB2() / design.getA0();
      a1 = design.getA1() / design.getA0();
      a2 = design.getA2() / design.getA0();
    }

    double next(double input) {
      double output = b0 * input + dueNext;
      dueNext = b1 * input + dueLater - a1 * output;
      dueLater = b2 * input - a2 * output;
      return output;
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
    if (Double.isNaN(firstInput)) {
      firstInput = input;
    }
    double value = input - firstInput;
    for (Section section : sections) {
      value = section.next(value);
    }
    return value + gainAtZeroHz * firstInput;
  }
}
