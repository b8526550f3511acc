package concord.app.internal.report;

import static java.util.stream.Collectors.joining;

import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The keys of JSON sections, with which some warnings begin, in words for people. */
public final class SectionNames {
  private static final Pattern KEYS = Pattern.compile("([a-z0-9_.]+(?:, [a-z0-9_.]+)*): (.*)");
  private static final Map<String, String> NAMES =
      Map.of(
          "bland_altman",
          "Bland-Altman limits",
          "loa_ci_exact",
          "exact intervals",
          "repeated_ba2007",
          "repeated-measures limits",
          "repeated_arms",
          "repeated-measures ARMS",
          "ccc",
          "concordance",
          "icc_2_1",
          "intraclass correlation",
          "ols",
          "least squares",
          "passing_bablok",
          "Passing-Bablok",
          "deming",
          "Deming",
          "pearson",
          "correlation");

  private SectionNames() {}

  public static String inWords(String warning) {
    Matcher parts = KEYS.matcher(warning);
    if (!parts.matches()) {
      return warning;
    }
    String names =
        Stream.of(parts.group(1).split(", ")).map(SectionNames::name).collect(joining(", "));
    return Character.toUpperCase(names.charAt(0))
        + names.substring(1)
        + ": "
        + parts.group(2)
        + ".";
  }

  private static String name(String key) {
    if (key.equals("accuracy.arms_ci")) {
      return "the interval of ARMS";
    }
    return key.endsWith(".ci")
        ? "the interval of the " + name(key.substring(0, key.indexOf('.')))
        : NAMES.getOrDefault(key, key.replace('_', ' '));
  }
}
