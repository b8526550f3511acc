package concord.report.internal.chart;

import concord.agreement.Interval;
import java.util.List;

/** A drawing on two axes. An axis without a title leaves no room for one. */
public final class Chart {
  /** Okabe and Ito's colours, which readers with colour blindness can tell apart. */
  public static final List<String> COLOURS =
      List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9");

  private static final int TOP = 20;
  private static final int LANE = 9;
  private static final int FLAG_WIDTH = 11;

  private final StringBuilder drawing = new StringBuilder();
  private final Legend legend = new Legend();
  private final String description;
  private final int width;
  private final int height;
  private final int left;
  private final int right;
  private final int bottom;
  private final Axis across;
  private final Axis up;
  private double flagX;

  /** {@code rightMargin} is room for labels beside the plot. */
  public Chart(String description, int width, int height, int rightMargin, Axis across, Axis up) {
    this.description = description;
    this.width = width;
    this.height = height;
    this.left = up.title().isEmpty() ? 40 : 66;
    this.right = width - rightMargin;
    this.bottom = height - (across.title().isEmpty() ? 24 : 50);
    this.across = across;
    this.up = up;
    drawAxes();
  }

  public double x(double value) {
    return left + across.share(value) * (right - left);
  }

  public double y(double value) {
    return bottom - up.share(value) * (bottom - TOP);
  }

  public Legend legend() {
    return legend;
  }

  /** A path in pixels, as {@link Svg#point} writes them. */
  public void path(CharSequence data, String colour, double strokeWidth) {
    drawing.append(Svg.path(data, colour, strokeWidth));
  }

  /** Placed in pixels. */
  public void marker(Marker marker, double x, double y, double radius, String colour) {
    drawing.append(marker.at(x, y, radius, colour));
  }

  /** An interval as a bar in a lane right of the plot. */
  public void whisker(Interval levels, int lane) {
    bar(right + LANE * (lane + 1), levels);
  }

  /** An interval as an upright bar, placed in pixels. An end off the chart has no cap. */
  public void bar(double x, Interval levels) {
    drawing.append(
        Svg.bar(
            x,
            y(up.clamp(levels.high())),
            y(up.clamp(levels.low())),
            levels.high() <= up.high(),
            levels.low() >= up.low()));
    legend.bar("95 % interval");
  }

  /** As much of a straight line as lies within the plot. */
  public void straight(double intercept, double slope, Stroke stroke, String meaning) {
    double from = slope == 0 ? across.low() : across.clamp((up.low() - intercept) / slope);
    double to = slope == 0 ? across.high() : across.clamp((up.high() - intercept) / slope);
    if (from != to && (slope != 0 || intercept == up.clamp(intercept))) {
      drawing.append(
          Svg.rule(
              "M"
                  + Svg.point(x(from), y(up.clamp(intercept + slope * from)))
                  + "L"
                  + Svg.point(x(to), y(up.clamp(intercept + slope * to))),
              stroke));
      legend.rule(meaning, stroke);
    }
  }

  public void upright(double at, Stroke stroke) {
    drawing.append(Svg.rule("M" + Svg.point(x(at), TOP) + "V" + bottom, stroke));
  }

  /** A grey rectangle, placed in pixels. */
  public void shade(double leftEdge, double top, double rightEdge, double bottomEdge) {
    drawing.append(Svg.shade(leftEdge, top, rightEdge, bottomEdge));
  }

  /** A phase of the horizontal axis, named at its top if there is room. */
  public void phase(double from, double to, boolean shaded, String name) {
    double start = x(across.clamp(from));
    double end = x(across.clamp(to));
    if (shaded) {
      shade(start, TOP, end, bottom);
      legend.shade("Every other phase");
    }
    if (end - start > Svg.LETTER_WIDTH * name.length()) {
      drawing.append(Svg.text((start + end) / 2, TOP + 13, "middle", Svg.MUTED, name));
    }
  }

  /**
   * A moment on the horizontal axis, with its text running up from the foot. Give them from left to
   * right: a text moves aside for the one before, and in a crowd is left out.
   */
  public void flag(double at, String label) {
    if (at == across.clamp(at)) {
      upright(at, Stroke.MARK);
      legend.rule("Mark", Stroke.MARK);
      double labelX = Math.max(x(at) - 3, flagX + FLAG_WIDTH);
      if (labelX < x(at) + 2 * FLAG_WIDTH) {
        flagX = labelX;
        drawing
            .append("<g transform=\"rotate(-90)\" font-size=\"10\">")
            .append(Svg.text(4 - bottom, labelX, "start", Svg.MUTED, label))
            .append("</g>");
      }
    }
  }

  /** Text right of the plot and its whiskers, at a height in pixels. */
  public void sideLabel(String label, double labelY) {
    drawing.append(Svg.text(right + 3 * LANE + 2, labelY + 4, "start", Svg.INK, label));
  }

  /** Names one of several panels. */
  public void heading(String text) {
    drawing.append(Svg.title((left + right) / 2.0, 14, right - left, false, text));
  }

  public String svg() {
    return legend.above(description, width, height, drawing);
  }

  int width() {
    return width;
  }

  int height() {
    return height;
  }

  CharSequence drawing() {
    return drawing;
  }

  private void drawAxes() {
    for (Axis.Tick tick : up.ticks()) {
      path("M" + Svg.point(left, y(tick.value())) + "H" + right, "#e4e7eb", 1);
      drawing.append(Svg.text(left - 6, y(tick.value()) + 4, "end", Svg.MUTED, tick.label()));
    }
    for (Axis.Tick tick : across.ticks()) {
      path("M" + Svg.point(x(tick.value()), bottom) + "v4", Svg.MUTED, 1);
      drawing.append(Svg.text(x(tick.value()), bottom + 18, "middle", Svg.MUTED, tick.label()));
    }
    path("M" + Svg.point(left, TOP) + "V" + bottom + "H" + right, Svg.MUTED, 1);
    drawing.append(
        Svg.title((left + right) / 2.0, height - 12, right - left, false, across.title()));
    drawing.append(Svg.title((TOP + bottom) / 2.0, 14, bottom, true, up.title()));
  }
}
