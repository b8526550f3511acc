package concord.report.internal.content;

import static java.util.stream.Collectors.joining;

import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The keys of JSON sections, with which some warnings begin, in words for people. */
public final class SectionNames {
  private static final Pattern KEYS = Pattern.compile("([a-z0-9_.]+(?:, [a-z0-9_.]+)*): (.*)");

  /** How the reason for a missing section begins. */
  private static final String NEEDS = "needs ";

  private static final Map<String, String> NAMES =
      Map.ofEntries(
          Map.entry("bland_altman", "Bland-Altman limits"),
          Map.entry("loa_ci_exact", "exact intervals"),
          Map.entry("accuracy.arms_ci", "the interval of ARMS"),
          Map.entry("repeated_ba2007", "repeated-measures limits"),
          Map.entry("repeated_arms", "repeated-measures ARMS"),
          Map.entry("repeated_zou2013", "Zou's limits"),
          Map.entry("mixed_regression", "mixed-model regression"),
          Map.entry("mixed_proportional_bias", "mixed-model proportional bias"),
          Map.entry("pigmentation", "bias by skin tone"),
          Map.entry("ccc", "concordance"),
          Map.entry("icc_2_1", "intraclass correlation"),
          Map.entry("ols", "least squares"),
          Map.entry("passing_bablok", "Passing-Bablok"),
          Map.entry("deming", "Deming"),
          Map.entry("pearson", "correlation"));

  private SectionNames() {}

  public static String inWords(String warning) {
    Matcher parts = KEYS.matcher(warning);
    if (!parts.matches()) {
      return warning;
    }
    String names =
        Stream.of(parts.group(1).split(", ")).map(SectionNames::name).collect(joining(", "));
    String reason = parts.group(2);
    return reason.startsWith(NEEDS)
        ? "Not computed: " + names + ". That " + reason + "."
        : Character.toUpperCase(names.charAt(0)) + names.substring(1) + ": " + reason + ".";
  }

  private static String name(String key) {
    return key.endsWith(".ci")
        ? "the interval of the " + name(key.substring(0, key.indexOf('.')))
        : NAMES.getOrDefault(key, key.replace('_', ' '));
  }
}
