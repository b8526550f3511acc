package concord.agreement;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The bias in one group of pairs minus that in another, with subjects as the independent units.
 *
 * @param ci null unless each group has two subjects
 * @param pairedSubjects how many subjects were compared with themselves; 0 if the groups were
 *     compared as wholes
 */
public record GroupDifference(double estimate, @Nullable Interval ci, int pairedSubjects) {

  /**
   * Where half or more of the smaller group's subjects are also in the other, as with a finger and
   * a wrist, it is a paired t interval over those subjects. Otherwise it is Welch's.
   *
   * <p>Needs a pair in each group, or throws {@link NotComputableException}.
   */
  public static GroupDifference of(Pairs first, Pairs second) {
    Map<String, Double> others = biasBySubject(second);
    Pairs.Builder shared = Pairs.builder();
    biasBySubject(first)
        .forEach(
            (subject, bias) -> {
              Double other = others.get(subject);
              if (other != null) {
                shared.add(bias, other);
              }
            });
    Pairs both = shared.build();
    if (both.size() >= 2
        && 2 * both.size() >= Math.min(first.subjects().size(), second.subjects().size())) {
      BlandAltman paired = BlandAltman.of(both);
      return new GroupDifference(paired.bias(), paired.biasCi(), both.size());
    }
    Subset one = Subset.of(first);
    Subset other = Subset.of(second);
    return new GroupDifference(one.bias() - other.bias(), one.differenceCi(other).orElse(null), 0);
  }

  /** A subject without a code cannot be found in another group. */
  private static Map<String, Double> biasBySubject(Pairs pairs) {
    double[] means = pairs.meanBySubject(pairs::difference);
    Map<String, Double> biases = new LinkedHashMap<>();
    IntStream.range(0, means.length).forEach(at -> biases.put(pairs.subjects().get(at), means[at]));
    biases.remove("");
    return biases;
  }
}
