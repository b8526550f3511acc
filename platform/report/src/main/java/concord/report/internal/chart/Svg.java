package concord.report.internal.chart;

import concord.common.internal.text.Format;
import java.util.regex.Pattern;

/**
 * Writes the elements of a drawing, placed in pixels. Styles are attributes, so it looks the same
 * outside the report.
 */
public final class Svg {
  public static final String INK = "#1f2933";
  public static final String MUTED = "#52606d";

  /** A generous width of one letter, since there is no font to measure. */
  static final double LETTER_WIDTH = 7.2;

  private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\x{FFFE}\\x{FFFF}]");

  private Svg() {}

  public static String point(double x, double y) {
    return pixels(x) + " " + pixels(y);
  }

  /** A drawing as it is shown and saved: on white, and saying so if its data is simulated. */
  public static String standalone(String svg, boolean simulated) {
    String onWhite = svg.replaceFirst(">", " style=\"background:#fff\">");
    return onWhite.substring(0, onWhite.lastIndexOf("</svg>"))
        + (simulated
            ? "<text x=\"2\" y=\"100%\" dy=\"-3\" font-size=\"10\" fill=\"#b44d12\">SIMULATED</text>"
            : "")
        + "</svg>\n";
  }

  /** As much of a text as fits in so many pixels. */
  public static String shortened(String text, double room) {
    int letters = Math.max(2, (int) (room / LETTER_WIDTH));
    return text.codePointCount(0, text.length()) <= letters
        ? text
        : text.substring(0, text.offsetByCodePoints(0, letters - 1)) + "…";
  }

  /** A page that holds one drawing. */
  public static String page(String title, String svg) {
    return "<!DOCTYPE html>\n<html lang=\"en\"><meta charset=\"utf-8\"><title>%s</title><body style=\"max-width:54rem;margin:2rem auto\">%s</body></html>\n"
        .formatted(escape(title), svg);
  }

  static String root(String description, int width, int height, CharSequence content) {
    return "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 %s %s\" role=\"img\" font-family=\"Arial, Helvetica, sans-serif\" font-size=\"13\"><title>%s</title>%s</svg>"
        .formatted(width, height, escape(description), content);
  }

  static String moved(double x, double y, CharSequence content) {
    return "<g transform=\"translate(" + point(x, y) + ")\">" + content + "</g>";
  }

  static String path(CharSequence data, String colour, double strokeWidth) {
    return "<path d=\""
        + data
        + "\" fill=\"none\" stroke=\""
        + colour
        + "\" stroke-width=\""
        + strokeWidth
        + "\" stroke-linejoin=\"round\" stroke-linecap=\"round\"/>";
  }

  static String rule(String data, Stroke stroke) {
    return "<path d=\""
        + data
        + "\" stroke=\""
        + stroke.colour()
        + "\" stroke-width=\"1.3\""
        + (stroke.dashes().isEmpty() ? "" : " stroke-dasharray=\"" + stroke.dashes() + "\"")
        + "/>";
  }

  /** An upright bar. An end that is cut off has no cap. */
  static String bar(double x, double top, double bottom, boolean hasTop, boolean hasBottom) {
    return path(
        "M"
            + point(x, top)
            + "V"
            + pixels(bottom)
            + (hasTop ? "M" + point(x - 3, top) + "h6" : "")
            + (hasBottom ? "M" + point(x - 3, bottom) + "h6" : ""),
        MUTED,
        1.5);
  }

  static String shade(double left, double top, double right, double bottom) {
    return "<path d=\"M%sH%sV%sH%sz\" fill=\"%s\" opacity=\".12\"/>"
        .formatted(point(left, top), pixels(right), pixels(bottom), pixels(left), MUTED);
  }

  static String text(double x, double y, String anchor, String colour, String text) {
    return "<text x=\""
        + pixels(x)
        + "\" y=\""
        + pixels(y)
        + "\" text-anchor=\""
        + anchor
        + "\" fill=\""
        + colour
        + "\">"
        + escape(text)
        + "</text>";
  }

  /** An axis title, set smaller if it would not fit. */
  static String title(double middle, double baseline, double room, boolean upright, String text) {
    double size = Math.min(13, 13 * room / (LETTER_WIDTH * Math.max(1, text.length())));
    return "<g font-size=\""
        + pixels(size)
        + (upright ? "\" transform=\"rotate(-90)\">" : "\">")
        + text(upright ? -middle : middle, baseline, "middle", INK, text)
        + "</g>";
  }

  static String pixels(double value) {
    return Format.plain(Math.round(value * 10) / 10.0);
  }

  private static String escape(String text) {
    return CONTROL
        .matcher(text)
        .replaceAll(" ")
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;");
  }
}
