package concord.analysis.internal.statistics;

import concord.agreement.Pairs;
import concord.agreement.Proportion;
import concord.api.Range;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoublePredicate;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * How well the test device detects that the reference is beyond a threshold.
 *
 * @param groups by attribute, and then by group
 */
public record Detection(
    Threshold threshold, Rates overall, Map<String, Map<String, Rates>> groups) {
  /**
   * Occult hypoxaemia, after Sjoding and others (2020): an SpO2 in this range while the blood's is
   * below the level.
   */
  private static final Range REASSURING = new Range(92, 96);

  private static final double HYPOXAEMIA = 88;

  /**
   * Each is null where there is no pair for it to be a share of.
   *
   * @param occultHypoxaemia null too for anything but low saturation
   */
  public record Rates(
      @Nullable Proportion sensitivity,
      @Nullable Proportion specificity,
      @Nullable Proportion occultHypoxaemia) {}

  public static Detection of(Evidence evidence, Threshold threshold, List<Grouping> groupings) {
    boolean ofHypoxaemia =
        evidence.isSaturation() && threshold.direction() == Threshold.Direction.BELOW;
    Map<String, Map<String, Rates>> groups = new LinkedHashMap<>();
    for (Grouping grouping : groupings) {
      Map<String, Rates> rates =
          groups.computeIfAbsent(grouping.attribute(), first -> new LinkedHashMap<>());
      grouping
          .split(evidence)
          .forEach((name, group) -> rates.put(name, rates(group.pairs(), threshold, ofHypoxaemia)));
    }
    return new Detection(threshold, rates(evidence.pairs(), threshold, ofHypoxaemia), groups);
  }

  private static Rates rates(Pairs pairs, Threshold threshold, boolean ofHypoxaemia) {
    DoublePredicate event =
        reference -> threshold.direction().isBeyond(reference, threshold.reference());
    DoublePredicate alarm = test -> threshold.direction().isBeyond(test, threshold.test());
    Pairs events = pairs.where(pair -> event.test(pairs.reference(pair)));
    Pairs others = pairs.where(pair -> !event.test(pairs.reference(pair)));
    Pairs reassuring = pairs.where(pair -> ofHypoxaemia && REASSURING.contains(pairs.test(pair)));
    return new Rates(
        share(events, pair -> alarm.test(events.test(pair))),
        share(others, pair -> !alarm.test(others.test(pair))),
        share(reassuring, pair -> reassuring.reference(pair) < HYPOXAEMIA));
  }

  private static @Nullable Proportion share(Pairs pairs, IntPredicate holds) {
    return pairs.size() == 0 ? null : Proportion.of(pairs, holds);
  }
}
