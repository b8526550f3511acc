package concord.analysis.internal.statistics;

import concord.agreement.GroupDifference;
import concord.agreement.Interval;
import concord.agreement.Subset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The error in each subgroup, and the differences between them.
 *
 * @param ungrouped pairs that fall in no group
 */
public record Subgroups(
    String attribute, Map<String, Subset> groups, List<Difference> differences, int ungrouped) {

  /** The first group's bias minus the second's. The rest is as in {@link GroupDifference}. */
  public record Difference(
      String first, String second, double estimate, @Nullable Interval ci, int pairedSubjects) {}

  public static Subgroups of(Evidence evidence, Grouping grouping) {
    Map<String, Subset> groups = new LinkedHashMap<>();
    List<Map.Entry<String, Evidence>> all = List.copyOf(grouping.split(evidence).entrySet());
    List<Difference> differences = new ArrayList<>();
    for (int at = 0; at < all.size(); at++) {
      Map.Entry<String, Evidence> first = all.get(at);
      groups.put(first.getKey(), Subset.of(first.getValue().pairs()));
      for (Map.Entry<String, Evidence> second : all.subList(at + 1, all.size())) {
        GroupDifference found =
            GroupDifference.of(first.getValue().pairs(), second.getValue().pairs());
        differences.add(
            new Difference(
                first.getKey(),
                second.getKey(),
                found.estimate(),
                found.ci(),
                found.pairedSubjects()));
      }
    }
    return new Subgroups(
        grouping.attribute(),
        groups,
        differences,
        evidence.pairs().size() - groups.values().stream().mapToInt(Subset::n).sum());
  }
}
