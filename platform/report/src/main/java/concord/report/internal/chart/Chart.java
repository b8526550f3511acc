package concord.report.internal.chart;

import concord.agreement.Interval;
import java.util.List;
import java.util.stream.DoubleStream;

/** An SVG drawing on two axes. Styles are attributes, so it looks the same outside the report. */
public final class Chart {
  public static final String INK = "#1f2933";
  public static final String MUTED = "#52606d";

  /** Okabe and Ito's colours, which readers with colour blindness can tell apart. */
  public static final List<String> COLOURS =
      List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000");

  /** Each colour comes in three shapes. */
  static final int STYLES = 3 * COLOURS.size();

  private static final int LEFT = 62;
  private static final int TOP = 26;
  private static final int LANE = 9;
  private static final int BOTTOM = 44;
  private static final int FLAG_WIDTH = 11;

  private final StringBuilder svg = new StringBuilder();
  private final int width;
  private final int height;
  private final int right;
  private final Axis across;
  private final Axis up;
  private double legendX = LEFT;
  private double flagX;
  private boolean roomForAKey = true;

  /** {@code rightMargin} is room for labels beside the plot. */
  public Chart(String description, int width, int height, int rightMargin, Axis across, Axis up) {
    this.width = width;
    this.height = height;
    this.right = width - rightMargin;
    this.across = across;
    this.up = up;
    svg.append(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 %s %s\" role=\"img\" font-family=\"system-ui, sans-serif\" font-size=\"12\"><title>%s</title>"
            .formatted(width, height, escape(description)));
    drawAxes();
  }

  public double x(double value) {
    return LEFT + across.share(value) * (right - LEFT);
  }

  public double y(double value) {
    return height - BOTTOM - up.share(value) * (height - BOTTOM - TOP);
  }

  /** A path in pixels, as {@link #point} writes them. */
  public void path(CharSequence data, String colour, double strokeWidth) {
    svg.append(
        "<path d=\"%s\" fill=\"none\" stroke=\"%s\" stroke-width=\"%s\" stroke-linejoin=\"round\" stroke-linecap=\"round\"/>"
            .formatted(data, colour, strokeWidth));
  }

  /** A see-through dot, placed in pixels. */
  public void dot(double x, double y, double radius, String colour) {
    svg.append(
        "<circle cx=\"%s\" cy=\"%s\" r=\"%s\" fill=\"%s\" opacity=\".55\"/>"
            .formatted(pixels(x), pixels(y), pixels(radius), colour));
  }

  /** A dot whose colour and shape tell one subject from another. */
  public void marker(double x, double y, double radius, int style) {
    String colour = COLOURS.get(style % COLOURS.size());
    int shape = style / COLOURS.size();
    if (shape == 0) {
      dot(x, y, radius, colour);
      return;
    }
    double reach = radius * 1.25;
    String corners =
        shape == 1
            ? point(x, y - reach)
                + " "
                + point(x + reach, y)
                + " "
                + point(x, y + reach)
                + " "
                + point(x - reach, y)
            : point(x, y - reach)
                + " "
                + point(x + reach, y + reach * 0.8)
                + " "
                + point(x - reach, y + reach * 0.8);
    svg.append("<polygon points=\"%s\" fill=\"%s\" opacity=\".55\"/>".formatted(corners, colour));
  }

  /** An interval as a bar in a lane right of the plot. */
  public void whisker(Interval levels, int lane) {
    bar(right + LANE * (lane + 1), levels);
  }

  /** An interval as an upright bar, placed in pixels. An end off the chart has no cap. */
  public void bar(double x, Interval levels) {
    StringBuilder bar =
        new StringBuilder(
            "M" + point(x, y(up.clamp(levels.high()))) + "V" + pixels(y(up.clamp(levels.low()))));
    DoubleStream.of(levels.low(), levels.high())
        .filter(end -> end == up.clamp(end))
        .forEach(end -> bar.append("M" + point(x - 3, y(end)) + "h6"));
    path(bar, MUTED, 1.5);
  }

  /** As much of a straight line as lies within the plot. */
  public void straight(double intercept, double slope, String colour, boolean dashed) {
    double from = slope == 0 ? across.low() : across.clamp((up.low() - intercept) / slope);
    double to = slope == 0 ? across.high() : across.clamp((up.high() - intercept) / slope);
    rule(
        "M"
            + point(x(from), y(up.clamp(intercept + slope * from)))
            + "L"
            + point(x(to), y(up.clamp(intercept + slope * to))),
        colour,
        dashed);
  }

  public void upright(double at, String colour, boolean dashed) {
    rule("M" + point(x(at), TOP) + "V" + (height - BOTTOM), colour, dashed);
  }

  /** A grey rectangle, placed in pixels. */
  public void shade(double left, double top, double rightEdge, double bottom) {
    svg.append(
        "<path d=\"M%sH%sV%sH%sz\" fill=\"%s\" opacity=\".12\"/>"
            .formatted(point(left, top), pixels(rightEdge), pixels(bottom), pixels(left), MUTED));
  }

  /** A stretch of the horizontal axis, named at its top if there is room. */
  public void band(double from, double to, boolean shaded, String name) {
    double left = x(across.clamp(from));
    double rightEdge = x(across.clamp(to));
    if (shaded) {
      shade(left, TOP, rightEdge, height - BOTTOM);
    }
    if (rightEdge - left > 6.5 * name.length()) {
      text((left + rightEdge) / 2, TOP + 12, "middle", MUTED, name);
    }
  }

  /**
   * A moment on the horizontal axis, with its text running up from the foot. Give them from left to
   * right: a text moves aside for the one before, and in a crowd is left out.
   */
  public void flag(double at, String label) {
    if (at == across.clamp(at)) {
      upright(at, "#9aa5b1", true);
      double labelX = Math.max(x(at) - 3, flagX + FLAG_WIDTH);
      if (labelX < x(at) + 2 * FLAG_WIDTH) {
        flagX = labelX;
        svg.append("<g transform=\"rotate(-90)\" font-size=\"10\">");
        text(BOTTOM + 4 - height, labelX, "start", MUTED, label);
        svg.append("</g>");
      }
    }
  }

  private void rule(String data, String colour, boolean dashed) {
    svg.append(
        "<path d=\"%s\" stroke=\"%s\" stroke-width=\"1.3\"%s/>"
            .formatted(data, colour, dashed ? " stroke-dasharray=\"6 4\"" : ""));
  }

  /** A level drawn across the plot, with its label at a height of its own to the right. */
  public void level(double value, boolean dashed, String label, double labelY) {
    rule("M" + point(LEFT, y(value)) + "H" + (right + 3 * LANE), INK, dashed);
    text(right + 3 * LANE + 6, labelY + 4, "start", INK, label);
  }

  /** Adds an entry to the key above the plot. */
  public void legend(String label, String colour, double strokeWidth) {
    path("M" + point(legendX + 3, 10) + (strokeWidth > 4 ? "h0" : "h14"), colour, strokeWidth);
    double indent = strokeWidth > 4 ? 12 : 23;
    text(legendX + indent, 14, "start", INK, label);
    legendX += indent + 7 * label.length() + 12;
  }

  public void markerLegend(String label, int style) {
    marker(legendX + 4, 10, 4.5, style);
    text(legendX + 12, 14, "start", INK, label);
    legendX += 22 + 7 * label.length();
  }

  /** Keeps the line above the plot for entries other than subjects. */
  public Chart withoutRoomForAKey() {
    roomForAKey = false;
    return this;
  }

  /** Whether a key with these labels fits on one line. */
  boolean hasRoomFor(List<String> labels) {
    return roomForAKey
        && labels.stream().mapToInt(label -> 22 + 7 * label.length()).sum() < width - LEFT;
  }

  public String svg() {
    return svg + "</svg>";
  }

  /** Charts of one width, one above the other, under a title. */
  public static String stacked(String title, List<Chart> charts) {
    int width = charts.get(0).width;
    int top = title.isEmpty() ? 0 : 2 * TOP;
    StringBuilder inner = new StringBuilder();
    for (Chart chart : charts) {
      inner.append(
          chart
              .svg()
              .replaceFirst(
                  "<svg ",
                  "<svg y=\"%s\" width=\"%s\" height=\"%s\" ".formatted(top, width, chart.height)));
      top += chart.height + LANE;
    }
    return "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 %1$s %2$s\" font-family=\"system-ui, sans-serif\"><rect width=\"%1$s\" height=\"%2$s\" fill=\"#fff\"/><text x=\"%3$s\" y=\"30\" font-size=\"17\" font-weight=\"600\" fill=\"%4$s\">%5$s</text>%6$s</svg>"
        .formatted(width, top, LEFT, INK, escape(title), inner);
  }

  /** A drawing as a file of its own: on white, and saying so if its data is simulated. */
  public static String standalone(String svg, boolean simulated) {
    return svg.replaceFirst(">", " style=\"background:#fff\">")
        .replaceFirst(
            "</svg>$",
            simulated
                ? "<text x=\"99%\" y=\"98%\" text-anchor=\"end\" font-size=\"11\" fill=\"#b44d12\">SIMULATED</text></svg>\n"
                : "</svg>\n");
  }

  /** A page that holds one drawing. */
  public static String page(String title, String svg) {
    return "<!DOCTYPE html>\n<html lang=\"en\"><meta charset=\"utf-8\"><title>%s</title><body style=\"max-width:54rem;margin:2rem auto\">%s</body></html>\n"
        .formatted(escape(title), svg);
  }

  public static String point(double x, double y) {
    return pixels(x) + " " + pixels(y);
  }

  private void drawAxes() {
    int bottom = height - BOTTOM;
    for (Axis.Tick tick : up.ticks()) {
      double y = y(tick.value());
      path("M" + point(LEFT, y) + "H" + right, "#e4e7eb", 1);
      text(LEFT - 7, y + 4, "end", MUTED, tick.label());
    }
    for (Axis.Tick tick : across.ticks()) {
      double x = x(tick.value());
      path("M" + point(x, bottom) + "v4", MUTED, 1);
      text(x, bottom + 17, "middle", MUTED, tick.label());
    }
    path("M" + point(LEFT, TOP) + "V" + bottom + "H" + right, MUTED, 1);
    text((LEFT + right) / 2.0, height - 7, "middle", INK, across.title());
    svg.append("<g transform=\"rotate(-90)\">");
    text(-(TOP + bottom) / 2.0, 13, "middle", INK, up.title());
    svg.append("</g>");
  }

  private void text(double x, double y, String anchor, String colour, String text) {
    svg.append(
        "<text x=\"%s\" y=\"%s\" text-anchor=\"%s\" fill=\"%s\">%s</text>"
            .formatted(pixels(x), pixels(y), anchor, colour, escape(text)));
  }

  private static String pixels(double value) {
    return String.valueOf(Math.round(value * 10) / 10.0);
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }
}
