package concord.report.internal.chart;

/** The shape of a point. */
public enum Marker {
  /** See-through, so that a crowd is darker. */
  DOT,
  DIAMOND,
  /** Solid and outlined, so that it stands out in grey too. */
  OUTLIER;

  String at(double x, double y, double radius, String colour) {
    if (this == DOT) {
      return "<circle cx=\""
          + Svg.pixels(x)
          + "\" cy=\""
          + Svg.pixels(y)
          + "\" r=\""
          + Svg.pixels(radius)
          + "\" fill=\""
          + colour
          + "\" opacity=\".6\"/>";
    }
    double reach = 1.3 * radius;
    return "<polygon points=\""
        + String.join(
            " ",
            Svg.point(x, y - reach),
            Svg.point(x + reach, y),
            Svg.point(x, y + reach),
            Svg.point(x - reach, y))
        + "\" fill=\""
        + colour
        + (this == OUTLIER ? "\" stroke=\"#000\" stroke-width=\"1.4\"/>" : "\" opacity=\".6\"/>");
  }
}
