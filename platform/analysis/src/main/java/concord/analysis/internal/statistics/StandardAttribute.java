package concord.analysis.internal.statistics;

import concord.common.internal.text.Format;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The attributes of subjects to which Concord gives a meaning. */
public enum StandardAttribute {
  SKIN_TONE("skin_tone", "Monk skin tone", "a whole number from 1 to 10"),
  ITA("ita", "Individual typology angle (ITA)", "in degrees from -90 to 90"),
  SEX("sex", "Sex", "F or M");

  private static final Pattern NUMBER =
      Pattern.compile("([-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d{1,2})?) ?°?");

  private final String key;
  private final String label;
  private final String expected;

  StandardAttribute(String key, String label, String expected) {
    this.key = key;
    this.label = label;
    this.expected = expected;
  }

  public static Optional<StandardAttribute> named(String key) {
    return Stream.of(values()).filter(attribute -> attribute.key.equals(key)).findFirst();
  }

  /** For a heading; any other attribute goes by its key, with a capital. */
  public static String label(String key) {
    return named(key)
        .map(attribute -> attribute.label)
        .orElse(key.substring(0, 1).toUpperCase(Locale.ROOT) + key.substring(1));
  }

  /** The value of any attribute as a number. It may have a typographic minus or a degree sign. */
  public static Optional<Double> number(String text) {
    Matcher number = NUMBER.matcher(text.strip().replace('−', '-'));
    return number.matches() ? Optional.of(Double.parseDouble(number.group(1))) : Optional.empty();
  }

  public String key() {
    return key;
  }

  /** What its values are, for a message. */
  public String expected() {
    return expected;
  }

  /** The value as Concord writes it; empty if the text is none of this attribute's. */
  public Optional<String> read(String text) {
    return switch (this) {
      case SKIN_TONE ->
          number(text)
              .filter(tone -> tone >= 1 && tone <= 10 && tone == Math.rint(tone))
              .map(Format::plain);
      case ITA -> number(text).filter(degrees -> Math.abs(degrees) <= 90).map(Format::plain);
      case SEX ->
          Optional.of(text.strip().toUpperCase(Locale.ROOT))
              .filter(Set.of("F", "M", "FEMALE", "MALE")::contains)
              .map(word -> word.substring(0, 1));
    };
  }
}
