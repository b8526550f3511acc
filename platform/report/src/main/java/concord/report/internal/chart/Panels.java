package concord.report.internal.chart;

import java.util.List;

/** Several charts as one drawing, under one legend. */
public final class Panels {
  /** What {@link #grid} keeps free for the titles that its charts share. */
  public static final int TITLE_ROOM = 24;

  private static final int HEADING_HEIGHT = 34;

  private Panels() {}

  /** Charts of one width, one above the other. {@code title} may be empty. */
  public static String stacked(String title, List<Chart> charts) {
    int width = charts.get(0).width();
    int top = title.isEmpty() ? 0 : HEADING_HEIGHT;
    StringBuilder drawing =
        new StringBuilder(
            "<g font-size=\"17\" font-weight=\"600\">"
                + Svg.text(14, 26, "start", Svg.INK, title)
                + "</g>");
    for (Chart chart : charts) {
      drawing.append(Svg.moved(0, top, chart.drawing()));
      top += chart.height();
    }
    return legendOf(charts)
        .above(title, width, top, drawing)
        .replaceFirst("</title>", "</title><rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>");
  }

  /** Charts of one size in rows. Their axes have no titles, but share these. */
  public static String grid(
      String description, int columns, List<Chart> charts, String acrossTitle, String upTitle) {
    Chart first = charts.get(0);
    StringBuilder drawing = new StringBuilder();
    for (int at = 0; at < charts.size(); at++) {
      int row = at / columns;
      drawing.append(
          Svg.moved(
              TITLE_ROOM + (at % columns) * first.width(),
              row * first.height(),
              charts.get(at).drawing()));
    }
    int filled = Math.min(columns, charts.size()) * first.width();
    int height = ((charts.size() - 1) / columns + 1) * first.height();
    drawing
        .append(Svg.title(TITLE_ROOM + filled / 2.0, height + 14, filled, false, acrossTitle))
        .append(Svg.title(height / 2.0, 14, height, true, upTitle));
    return legendOf(charts)
        .above(description, TITLE_ROOM + columns * first.width(), height + TITLE_ROOM, drawing);
  }

  private static Legend legendOf(List<Chart> charts) {
    Legend legend = new Legend();
    charts.forEach(chart -> legend.addAll(chart.legend()));
    return legend;
  }
}
