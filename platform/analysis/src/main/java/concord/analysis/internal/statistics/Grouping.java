package concord.analysis.internal.statistics;

import static java.util.stream.Collectors.toSet;

import concord.api.Range;
import concord.common.internal.message.RefusedException;
import concord.common.internal.text.Format;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Subgroups by an attribute: one for each of its values, or one for each band.
 *
 * @param bands words such as F, or spans such as 1-4 or -90--30 with both ends included. A value in
 *     two belongs to the first. Empty for a group for each value
 */
public record Grouping(String attribute, List<String> bands) {
  /** The three groups of Monk tones in FDA's draft of 2025. */
  public static final Grouping MONK =
      new Grouping(StandardAttribute.SKIN_TONE.key(), List.of("1-4", "5-7", "8-10"));

  private static final Pattern SPAN =
      Pattern.compile("(-?\\d+(?:\\.\\d+)?)(?:-(-?\\d+(?:\\.\\d+)?))?");
  private static final Pattern WORD = Pattern.compile("\\p{L}[\\p{L}\\d _-]*");
  private static final int MAX_GROUPS = 30;

  /** From {@code sex}, {@code sex=F,M} or {@code skin_tone=1-4,5-7,8-10}. */
  public static Grouping parse(String text) {
    String[] parts = text.split("=", 2);
    List<String> bands =
        parts.length == 1
            ? List.of()
            : Stream.of(parts[1].replace('−', '-').split(",", -1)).map(String::strip).toList();
    if (parts[0].isBlank()
        || !bands.stream()
            .allMatch(band -> span(band).isPresent() || WORD.matcher(band).matches())) {
      throw new RefusedException(
          "'"
              + text
              + "' does not define any groups. Write an attribute such as sex, or one with bands such as skin_tone=1-4,5-7,8-10 or ita=-90--30,-30-90. A band's lower end comes first.");
    }
    return new Grouping(parts[0].strip(), bands);
  }

  /** The pairs of each group that has any. */
  public Map<String, Evidence> split(Evidence evidence) {
    List<Optional<String>> groups = evidence.read(attribute, this::groupOf);
    Map<String, Evidence> split = new LinkedHashMap<>();
    for (String name : inOrder(groups.stream().flatMap(Optional::stream).collect(toSet()))) {
      split.put(name, evidence.where(pair -> name.equals(groups.get(pair).orElse(null))));
    }
    return split;
  }

  /** Empty if the value falls in no band. */
  public Optional<String> groupOf(String value) {
    if (bands.isEmpty()) {
      return Optional.of(value);
    }
    String word =
        StandardAttribute.named(attribute).flatMap(standard -> standard.read(value)).orElse(value);
    Optional<Double> number = StandardAttribute.number(value);
    return bands.stream()
        .filter(
            band ->
                span(band)
                    .map(span -> number.filter(span::contains).isPresent())
                    .orElse(band.equalsIgnoreCase(word) || band.equalsIgnoreCase(value)))
        .findFirst();
  }

  /** Whether the value is of the kind that the bands are: a number, where they are spans. */
  public boolean understands(String value) {
    return bands.stream().noneMatch(band -> span(band).isPresent())
        || StandardAttribute.number(value).isPresent();
  }

  /**
   * These groups in the order of the bands, or else of their numbers and names. Refuses too many.
   */
  public List<String> inOrder(Set<String> groups) {
    if (groups.size() > MAX_GROUPS) {
      throw new RefusedException(
          "%s has %s. Group them in bands, as in %1$s=1-4,5-7,8-10."
              .formatted(attribute, Format.count(groups.size(), "different value")));
    }
    return groups.stream()
        .sorted(
            Comparator.comparingInt((String group) -> bands.indexOf(group))
                .thenComparing(
                    group -> StandardAttribute.number(group).orElse(Double.NEGATIVE_INFINITY))
                .thenComparing(group -> group))
        .toList();
  }

  /** A group's name for people. A band such as -90--30 reads "-90 to -30". */
  public static String inWords(String group) {
    return span(group)
        .filter(span -> span.low() < 0 && span.width() > 0)
        .map(span -> Format.plain(span.low()) + " to " + Format.plain(span.high()))
        .orElse(group);
  }

  /** For where no pair falls in a group. */
  public RefusedException absence() {
    return new RefusedException(
        "No pair has a %s that falls in a group. Subjects get attributes at enrolment, as with --attr %1$s=VALUE; a table needs a column of that name."
            .formatted(attribute));
  }

  private static Optional<Range> span(String band) {
    Matcher ends = SPAN.matcher(band);
    if (!ends.matches()) {
      return Optional.empty();
    }
    double low = Double.parseDouble(ends.group(1));
    double high = ends.group(2) == null ? low : Double.parseDouble(ends.group(2));
    return low <= high ? Optional.of(new Range(low, high)) : Optional.empty();
  }
}
