package concord.report.internal.chart;

import java.util.LinkedHashMap;
import java.util.Map;

/** Says what each colour and shape of a drawing means, in as many rows as that takes. */
public final class Legend {
  static final int ROW_HEIGHT = 18;
  private static final int SYMBOL_WIDTH = 25;
  private static final int GAP = 14;

  /** Each symbol is drawn around the point 10, 0. */
  private final Map<String, String> symbols = new LinkedHashMap<>();

  public void marker(String label, Marker marker, String colour) {
    symbols.put(label, marker.at(10, 0, 4, colour));
  }

  /** A thick one is shown as a dot. */
  public void line(String label, String colour, double strokeWidth) {
    symbols.put(label, Svg.path(strokeWidth > 4 ? "M10 0h0" : "M1 0h18", colour, strokeWidth));
  }

  public void rule(String label, Stroke stroke) {
    symbols.put(label, Svg.rule("M0 0h20", stroke));
  }

  public void shade(String label) {
    symbols.put(label, Svg.shade(1, -6, 19, 6));
  }

  void bar(String label) {
    symbols.put(label, Svg.bar(10, -6, 6, true, true));
  }

  void addAll(Legend other) {
    other.symbols.forEach(symbols::putIfAbsent);
  }

  /** The legend above a drawing, as one image. */
  String above(String description, int width, int height, CharSequence drawing) {
    StringBuilder content = new StringBuilder();
    int rows = 0;
    double x = width;
    for (Map.Entry<String, String> entry : symbols.entrySet()) {
      double needed = SYMBOL_WIDTH + Svg.LETTER_WIDTH * entry.getKey().length();
      if (x + needed > width) {
        rows++;
        x = GAP;
      }
      content.append(
          Svg.moved(
              x,
              rows * ROW_HEIGHT - 8,
              entry.getValue() + Svg.text(SYMBOL_WIDTH, 4.5, "start", Svg.INK, entry.getKey())));
      x += needed + GAP;
    }
    return Svg.root(
        description,
        width,
        height + rows * ROW_HEIGHT,
        "<g class=\"legend\">" + content + "</g>" + Svg.moved(0, rows * ROW_HEIGHT, drawing));
  }
}
