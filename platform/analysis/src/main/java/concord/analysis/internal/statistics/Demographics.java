package concord.analysis.internal.statistics;

import concord.agreement.Pairs;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * The subjects who gave pairs, by one attribute.
 *
 * @param counts of the subjects in each group; empty for a number
 * @param values each subject's, sorted; empty for groups
 * @param missing how many subjects have no value that can be read
 */
public record Demographics(
    String attribute, Map<String, Integer> counts, List<Double> values, int missing) {
  /**
   * Other attributes are shown only where they make groups, since they may hold anything, such as a
   * hospital's number.
   */
  public static final List<String> USUAL =
      List.of("sex", "age", "skin_tone", "ita", "race", "ethnicity", "height", "weight", "bmi");

  /**
   * Those of the usual attributes and of the groupings that any subject has, and that do not change
   * within a subject.
   */
  public static List<Demographics> of(Evidence evidence, List<Grouping> groupings) {
    return Stream.concat(USUAL.stream(), groupings.stream().map(Grouping::attribute))
        .distinct()
        .flatMap(attribute -> of(evidence, attribute).stream())
        .toList();
  }

  private static Optional<Demographics> of(Evidence evidence, String attribute) {
    Pairs pairs = evidence.pairs();
    Optional<StandardAttribute> standard = StandardAttribute.named(attribute);
    List<Optional<String>> ofPairs =
        evidence.read(
            attribute,
            text -> standard.flatMap(known -> known.read(text)).or(() -> Optional.of(text)));
    Map<Integer, String> ofSubjects = new HashMap<>();
    for (int pair = 0; pair < pairs.size(); pair++) {
      String value = ofPairs.get(pair).orElse(null);
      if (value != null
          && !value.equals(ofSubjects.computeIfAbsent(pairs.subject(pair), first -> value))) {
        return Optional.empty();
      }
    }
    if (ofSubjects.isEmpty()) {
      return Optional.empty();
    }
    int subjects = pairs.subjects().size();
    List<Double> numbers =
        ofSubjects.values().stream()
            .flatMap(value -> StandardAttribute.number(value).stream())
            .sorted()
            .toList();
    boolean isTone = attribute.equals(StandardAttribute.SKIN_TONE.key());
    if (!isTone && 2 * numbers.size() > ofSubjects.size()) {
      return Optional.of(new Demographics(attribute, Map.of(), numbers, subjects - numbers.size()));
    }
    Map<String, Integer> counts =
        new TreeMap<>(
            Comparator.comparing(
                    (String group) ->
                        StandardAttribute.number(group.split("-", -1)[0]).orElse(Double.MAX_VALUE))
                .thenComparing(group -> group));
    ofSubjects
        .values()
        .forEach(
            value ->
                counts.merge(
                    isTone ? Grouping.MONK.groupOf(value).orElse(value) : value, 1, Integer::sum));
    return Optional.of(
        new Demographics(attribute, counts, List.of(), subjects - ofSubjects.size()));
  }
}
