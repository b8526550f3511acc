package concord.analysis.internal.statistics;

import concord.common.internal.message.RefusedException;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A level beyond which the reference shows an event, such as hypoxaemia, that the test should
 * detect. A value at the level is not beyond it.
 *
 * @param test the level beyond which the test device raises the alarm
 */
public record Threshold(Direction direction, double reference, double test) {
  private static final String NUMBER = "(-?\\d{1,9}(?:\\.\\d+)?)";
  private static final Pattern WRITTEN =
      Pattern.compile("(?:(below|above):)?" + NUMBER + "(?::" + NUMBER + ")?");

  /** On which side of the level the event lies. */
  public enum Direction {
    BELOW,
    ABOVE;

    public String word() {
      return name().toLowerCase(Locale.ROOT);
    }

    boolean isBeyond(double value, double level) {
      return this == BELOW ? value < level : value > level;
    }
  }

  /** From {@code 88}, {@code 88:92} or {@code above:45}. */
  public static Threshold parse(String text) {
    Matcher parts = WRITTEN.matcher(text.strip());
    if (!parts.matches()) {
      throw new RefusedException(
          "'"
              + text
              + "' is not a threshold. Write 88 for a reference below 88, above:45 for one above 45, or 88:92 if the test device's own threshold is 92.");
    }
    double reference = Double.parseDouble(parts.group(2));
    return new Threshold(
        "above".equals(parts.group(1)) ? Direction.ABOVE : Direction.BELOW,
        reference,
        parts.group(3) == null ? reference : Double.parseDouble(parts.group(3)));
  }
}
