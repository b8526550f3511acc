package concord.analysis.internal.statistics;

import concord.agreement.Interval;
import concord.agreement.Subset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The error in each subgroup, and the differences between them.
 *
 * @param ungrouped pairs that fall in no group
 */
public record Subgroups(
    String attribute, Map<String, Subset> groups, List<Difference> differences, int ungrouped) {
  /**
   * The first group's bias minus the second's.
   *
   * @param ci null unless each has two subjects
   */
  public record Difference(String first, String second, double estimate, @Nullable Interval ci) {}

  public static Subgroups of(Evidence evidence, Grouping grouping, IntPredicate among) {
    Map<String, Subset> groups = new LinkedHashMap<>();
    grouping.split(evidence, among).forEach((name, pairs) -> groups.put(name, Subset.of(pairs)));
    List<Map.Entry<String, Subset>> all = List.copyOf(groups.entrySet());
    List<Difference> differences = new ArrayList<>();
    for (int first = 0; first < all.size(); first++) {
      for (Map.Entry<String, Subset> second : all.subList(first + 1, all.size())) {
        Subset own = all.get(first).getValue();
        differences.add(
            new Difference(
                all.get(first).getKey(),
                second.getKey(),
                own.bias() - second.getValue().bias(),
                own.differenceCi(second.getValue()).orElse(null)));
      }
    }
    return new Subgroups(
        grouping.attribute(),
        groups,
        differences,
        (int) IntStream.range(0, evidence.pairs().size()).filter(among).count()
            - groups.values().stream().mapToInt(Subset::n).sum());
  }
}
