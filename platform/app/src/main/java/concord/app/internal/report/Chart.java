package concord.app.internal.report;

import concord.agreement.Interval;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.DoubleStream;

/** An SVG drawing on two axes. Styles are attributes, so it looks the same outside the report. */
final class Chart {
  static final String INK = "#1f2933";
  static final String MUTED = "#52606d";

  /** Okabe and Ito's colours, which readers with colour blindness can tell apart. */
  static final List<String> COLOURS =
      List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000");

  private static final int LEFT = 56;
  private static final int TOP = 26;
  private static final int LANE = 9;
  private static final int BOTTOM = 44;

  private final StringBuilder svg = new StringBuilder();
  private final int width;
  private final int height;
  private final int right;
  private final Axis across;
  private final Axis up;
  private double legendX = LEFT;

  /** {@code rightMargin} is room for labels beside the plot. */
  Chart(String description, int width, int height, int rightMargin, Axis across, Axis up) {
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

  double x(double value) {
    return LEFT + across.share(value) * (right - LEFT);
  }

  double y(double value) {
    return height - BOTTOM - up.share(value) * (height - BOTTOM - TOP);
  }

  /** A path in pixels, as {@link #point} writes them. */
  void path(CharSequence data, String colour, double strokeWidth) {
    svg.append(
        "<path d=\"%s\" fill=\"none\" stroke=\"%s\" stroke-width=\"%s\" stroke-linejoin=\"round\" stroke-linecap=\"round\"/>"
            .formatted(data, colour, strokeWidth));
  }

  /** A see-through dot, placed in pixels. */
  void dot(double x, double y, double radius, String colour) {
    svg.append(
        "<circle cx=\"%s\" cy=\"%s\" r=\"%s\" fill=\"%s\" opacity=\".55\"/>"
            .formatted(pixels(x), pixels(y), pixels(radius), colour));
  }

  /** An interval as a bar in a lane right of the plot; an end off the chart has no cap. */
  void whisker(Interval levels, int lane) {
    double x = right + LANE * (lane + 1);
    StringBuilder bar =
        new StringBuilder(
            "M"
                + point(x, y(Math.min(levels.high(), up.high())))
                + "V"
                + pixels(y(Math.max(levels.low(), up.low()))));
    DoubleStream.of(levels.low(), levels.high())
        .filter(end -> end >= up.low() && end <= up.high())
        .forEach(end -> bar.append("M" + point(x - 3, y(end)) + "h6"));
    path(bar, MUTED, 1.5);
  }

  /** A level drawn across the plot, with its label at a height of its own to the right. */
  void level(double value, boolean dashed, String label, double labelY) {
    svg.append(
        "<path d=\"M%sH%s\" stroke=\"%s\" stroke-width=\"1.3\"%s/>"
            .formatted(
                point(LEFT, y(value)),
                right + 3 * LANE,
                INK,
                dashed ? " stroke-dasharray=\"6 4\"" : ""));
    text(right + 3 * LANE + 6, labelY + 4, "start", INK, label);
  }

  /** Adds an entry to the key above the plot. */
  void legend(String label, String colour, double strokeWidth) {
    path("M" + point(legendX + 3, 10) + (strokeWidth > 4 ? "h0" : "h14"), colour, strokeWidth);
    double indent = strokeWidth > 4 ? 12 : 23;
    text(legendX + indent, 14, "start", INK, label);
    legendX += indent + 7 * label.length() + 12;
  }

  /** Whether a key with these labels fits on one line. */
  boolean hasRoomFor(List<String> labels) {
    return labels.stream().mapToInt(label -> 24 + 7 * label.length()).sum() < width - LEFT;
  }

  String svg() {
    return svg + "</svg>";
  }

  /** Charts of one width, one above the other, under a title. */
  static String stacked(String title, List<Chart> charts) {
    int width = charts.get(0).width;
    int top = 2 * TOP;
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

  /** A page that holds one drawing. */
  static String page(String title, String svg) {
    return "<!DOCTYPE html>\n<html lang=\"en\"><meta charset=\"utf-8\"><title>%s</title><body style=\"max-width:54rem;margin:2rem auto\">%s</body></html>\n"
        .formatted(escape(title), svg);
  }

  static String point(double x, double y) {
    return pixels(x) + " " + pixels(y);
  }

  private void drawAxes() {
    int bottom = height - BOTTOM;
    for (BigDecimal tick : up.ticks()) {
      double y = y(tick.doubleValue());
      path("M" + point(LEFT, y) + "H" + right, "#e4e7eb", 1);
      text(LEFT - 7, y + 4, "end", MUTED, tick.toPlainString());
    }
    for (BigDecimal tick : across.ticks()) {
      double x = x(tick.doubleValue());
      path("M" + point(x, bottom) + "v4", MUTED, 1);
      text(x, bottom + 17, "middle", MUTED, tick.toPlainString());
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
