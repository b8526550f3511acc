package concord.ptcco2.internal;

import java.util.function.IntToDoubleFunction;

/** When the LED goes on and off, counted in points from the first. */
record Edges(double on, double off) {
  /** A rise has begun once it reaches this share of the pulse's height. */
  private static final double FOOT = 0.1;

  /**
   * An edge is looked for across this share of the curve, so that fine sampling does not drown it
   * in noise.
   */
  private static final double SPAN = 0.01;

  /** A fall of this share of the steepest may be the steeper one at another level of CO2. */
  private static final double RIVAL = 0.5;

  /**
   * The first points that show the rise and the steepest fall. A curve that starts lit has its rise
   * at 0.
   */
  static Edges in(double[] points) {
    int span = span(points);
    int fallEnd = span;
    for (int at = span; at < points.length; at++) {
      fallEnd =
          points[at - span] - points[at] > points[fallEnd - span] - points[fallEnd] ? at : fallEnd;
    }
    double top = points[fallEnd - span];
    double fall = top - points[fallEnd];
    int off = fallEnd - span + 1;
    while (off < fallEnd && top - points[off] < fall / 2) {
      off++;
    }
    double floor = Math.min(points[0], points[points.length - 1]);
    int on = fallEnd - span;
    while (on > 0 && points[on - 1] - floor > FOOT * (top - floor)) {
      on--;
    }
    return new Edges(on, off);
  }

  /** Whether the light falls nearly as fast just before or after the point that was found. */
  boolean isBlunt(double[] points) {
    int span = span(points);
    int last = points.length - 1;
    IntToDoubleFunction fallTo =
        end ->
            points[Math.max(0, Math.min(last, end - span))]
                - points[Math.max(0, Math.min(last, end))];
    int end = (int) off + (span - 1) / 2;
    return Math.max(fallTo.applyAsDouble(end - span), fallTo.applyAsDouble(end + span))
        > RIVAL * fallTo.applyAsDouble(end);
  }

  /**
   * Noise can move a found edge by a point, and a ratio that moved with it would be a false step.
   */
  boolean isNear(Edges other, double[] points) {
    return Math.abs(on - other.on) <= span(points) && Math.abs(off - other.off) <= span(points);
  }

  private static int span(double[] points) {
    return Math.max(1, (int) (SPAN * points.length));
  }
}
