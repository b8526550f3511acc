package concord.exchange.internal.export;

import concord.common.internal.message.RefusedException;
import java.util.IntSummaryStatistics;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a de-identified export may say of a subject. */
final class SafeAttributes {
  private static final String OLDEST = "90+";
  private static final int OLDEST_AGE = 89;
  private static final Pattern NUMBER = Pattern.compile("\\d+");

  /** Not any name that ends so: a dosage or a percentage is no age. */
  private static final Pattern AGE =
      Pattern.compile(
          "\\b(patient|subject|participant|pt)?age(?!n[ct])|\\b(y|yo|yrs?|years?|old)\\b");

  /** An e-mail address, a web address or a handle. */
  private static final Pattern ADDRESS =
      Pattern.compile("(?i)@|://|\\bwww\\.|\\w\\.(com|org|net|edu|gov)\\b");

  /**
   * As a value's unit, or right after "age" in a name. Three digits of it never come to 90 years.
   */
  private static final Pattern LESS_THAN_A_YEAR =
      Pattern.compile(
          "(^[^a-z]+|age (in )?)(h|hrs?|hours?|d|days?|w|wks?|weeks?|mos?|months?)$"
              + "|age(in)?(hours|days|weeks|months)$");

  /**
   * A short number, a range, or a category with at most one digit in a row. Any more could be a
   * date or an id.
   */
  private static final Pattern SHORT =
      Pattern.compile(
          "[<>]?-?\\d{1,3}([.,]\\d+)?\\+?( ?[a-zA-Z%]{1,6})?|\\d{1,3}-\\d{1,3}|\\D*(\\d\\D*)?");

  private static final Pattern MONTH =
      Pattern.compile(
          "\\b(jan(uary)?|feb(ruary)?|mar(ch)?|apr(il)?|may|june?|july?|aug(ust)?|sep(t|tember)?|oct(ober)?|nov(ember)?|dec(ember)?)\\b");

  private static final Pattern BETWEEN_WORDS =
      Pattern.compile(
          "[ _-]+|(?<=[a-z\\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])"
              + "|(?<=[a-zA-Z])(?=\\d)|(?<=\\d)(?=[a-z])");

  private SafeAttributes() {}

  /**
   * Gives the value or, for an age above 89 years, {@link #OLDEST}. Refuses a date, an id or an
   * address.
   */
  static String of(String name, String value) {
    if (ADDRESS.matcher(value).find()) {
      throw new RefusedException(
          "The attribute " + name + " holds an address, which a de-identified export cannot.");
    }
    boolean hasNumber = NUMBER.matcher(value).find();
    if (!SHORT.matcher(value).matches() || (hasNumber && MONTH.matcher(words(value)).find())) {
      throw new RefusedException(
          "The attribute "
              + name
              + " holds dates or long numbers, which a de-identified export cannot.");
    }
    boolean years =
        AGE.matcher(words(name) + " " + words(value)).find()
            && Stream.of(name, value)
                .map(SafeAttributes::words)
                .noneMatch(LESS_THAN_A_YEAR.asPredicate());
    if (!years || !hasNumber) {
      return value;
    }
    // A range that reaches past the limit keeps its lower end, and loses the upper.
    IntSummaryStatistics ends =
        NUMBER
            .matcher(value.replaceFirst("[.,]\\d+", ""))
            .results()
            .mapToInt(number -> Integer.parseInt(number.group()))
            .summaryStatistics();
    return ends.getMax() <= OLDEST_AGE
        ? value
        : ends.getMin() > OLDEST_AGE ? OLDEST : ends.getMin() + "+";
  }

  /** Such as "icu age 2" for ICUAge2 or icu_age_2. */
  private static String words(String text) {
    return String.join(" ", BETWEEN_WORDS.split(text)).toLowerCase(Locale.ROOT);
  }
}
