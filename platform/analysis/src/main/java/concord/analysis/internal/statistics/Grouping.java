package concord.analysis.internal.statistics;

import static java.util.stream.Collectors.toSet;

import concord.agreement.Pairs;
import concord.common.internal.message.RefusedException;
import concord.common.internal.text.Format;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Subgroups by an attribute: one for each of its values, or for each band of its numbers.
 *
 * @param bands such as 1-4, with both ends included; empty for a group for each value
 */
public record Grouping(String attribute, List<String> bands) {
  private static final Pattern BAND = Pattern.compile("(\\d+(?:\\.\\d+)?)(?:-(\\d+(?:\\.\\d+)?))?");
  private static final int MAX_GROUPS = 30;

  /** From {@code sex} or {@code skin_tone=1-4,5-7,8-10}. */
  public static Grouping parse(String text) {
    String[] parts = text.split("=", 2);
    List<String> bands =
        parts.length == 1
            ? List.of()
            : Stream.of(parts[1].split(",", -1)).map(String::strip).toList();
    if (parts[0].isBlank() || !bands.stream().allMatch(BAND.asMatchPredicate())) {
      throw new RefusedException(
          "'"
              + text
              + "' names no subgroups. Write an attribute such as sex, or one with bands such as skin_tone=1-4,5-7,8-10.");
    }
    return new Grouping(parts[0].strip(), bands);
  }

  /** The pairs of each group that has any, among those that pass a test. */
  Map<String, Pairs> split(Evidence evidence, IntPredicate among) {
    Map<String, Optional<String>> groupOfValue = new HashMap<>();
    List<Optional<String>> groups =
        IntStream.range(0, evidence.pairs().size())
            .mapToObj(
                pair ->
                    evidence
                        .attributes()
                        .of(attribute, pair)
                        .filter(value -> among.test(pair))
                        .flatMap(value -> groupOfValue.computeIfAbsent(value, this::groupOf)))
            .toList();
    Set<String> present = groupOfValue.values().stream().flatMap(Optional::stream).collect(toSet());
    if (present.size() > MAX_GROUPS) {
      throw new RefusedException(
          "%s has %s. Group them in bands, as in %1$s=1-4,5-7,8-10."
              .formatted(attribute, Format.count(present.size(), "different value")));
    }
    Map<String, Pairs> split = new LinkedHashMap<>();
    for (String name :
        bands.isEmpty()
            ? present.stream()
                .sorted(
                    Comparator.comparingInt(
                            (String value) -> BAND.matcher(value).matches() ? value.length() : 0)
                        .thenComparing(value -> value))
                .toList()
            : bands) {
      if (present.contains(name)) {
        split.put(name, evidence.pairs().where(pair -> name.equals(groups.get(pair).orElse(null))));
      }
    }
    return split;
  }

  private Optional<String> groupOf(String value) {
    if (bands.isEmpty()) {
      return Optional.of(value);
    } else if (!value.matches("\\d+(\\.\\d+)?")) {
      return Optional.empty();
    }
    double number = Double.parseDouble(value);
    return bands.stream()
        .filter(
            band -> {
              String[] ends = band.split("-", -1);
              return number >= Double.parseDouble(ends[0])
                  && number <= Double.parseDouble(ends[ends.length - 1]);
            })
        .findFirst();
  }
}
