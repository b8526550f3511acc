package concord.report.internal.chart;

/**
 * How a straight line is drawn.
 *
 * @param dashes as SVG writes them; empty for a solid line
 */
public record Stroke(String colour, String dashes) {
  public static final Stroke ESTIMATE = new Stroke(Svg.INK, "");
  public static final Stroke LIMIT = new Stroke(Svg.INK, "6 4");

  /** Where there would be no error. */
  public static final Stroke GUIDE = new Stroke(Svg.MUTED, "2 3");

  static final Stroke MARK = new Stroke("#9aa5b1", "6 4");
}
