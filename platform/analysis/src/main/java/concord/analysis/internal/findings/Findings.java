package concord.analysis.internal.findings;

import concord.agreement.Agreement;
import concord.agreement.NotComputableException;
import concord.agreement.Pairs;
import concord.agreement.Subset;
import concord.agreement.TrendConcordance;
import concord.analysis.internal.criteria.Assessment;
import concord.analysis.internal.criteria.CriteriaEvaluator;
import concord.analysis.internal.statistics.Evidence;
import concord.analysis.internal.statistics.Grouping;
import concord.analysis.internal.statistics.RangeAccuracy;
import concord.analysis.internal.statistics.Subgroups;
import concord.api.Quantity;
import concord.api.Range;
import concord.common.internal.message.RefusedException;
import concord.common.internal.text.Format;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** All that is found in a set of pairs. */
public record Findings(
    Evidence evidence,
    Agreement agreement,
    List<RangeAccuracy> ranges,
    List<Subgroups> subgroups,
    Optional<TrendConcordance> trend,
    List<Assessment> assessments,
    List<String> warnings) {
  /**
   * The exclusion zone in per cent, mmHg or beats a minute; for any other unit, a share of the
   * reference's range.
   */
  private static final double DEFAULT_ZONE = 2;

  private static final double DEFAULT_ZONE_SHARE = 0.1;

  public static Findings of(Evidence evidence, StatisticsPlan statistics) {
    Pairs pairs = evidence.pairs();
    boolean sameUnit = evidence.sameUnit();
    Agreement agreement =
        sameUnit ? Agreement.of(pairs, statistics.errorRatio()) : Agreement.ofDifferentUnits(pairs);
    List<String> warnings = new ArrayList<>(agreement.warnings());
    List<Subgroups> subgroups =
        sameUnit
            ? statistics.groupings().stream()
                .map(grouping -> subgroups(evidence, grouping, warnings))
                .toList()
            : List.of();
    if (!sameUnit && !statistics.groupings().isEmpty()) {
      warnings.add("subgroups: a bias needs the same unit on both sides");
    }
    Optional<TrendConcordance> trend = Optional.empty();
    try {
      trend =
          pairs.hasRepeats()
              ? Optional.of(
                  TrendConcordance.of(
                      evidence.changes(),
                      statistics.trendZone().orElseGet(() -> usualZone(evidence)),
                      sameUnit))
              : trend;
    } catch (NotComputableException reason) {
      warnings.add("trend_concordance: " + reason.getMessage());
    }
    CriteriaEvaluator evaluator = new CriteriaEvaluator(evidence, statistics.coOximetry());
    return new Findings(
        evidence,
        agreement,
        sameUnit ? RangeAccuracy.of(evidence, statistics.rangeEdges()) : List.of(),
        subgroups,
        trend,
        statistics.criteria().stream()
            .map(criteria -> criteria.assess(evaluator::measure))
            .toList(),
        warnings);
  }

  private static Subgroups subgroups(Evidence evidence, Grouping grouping, List<String> warnings) {
    Subgroups found = Subgroups.of(evidence, grouping, pair -> true);
    if (found.groups().isEmpty()) {
      throw new RefusedException(
          "No pair has a %s that falls in a group. Subjects get attributes at enrolment, as with --attr %1$s=VALUE; a table needs a column of that name."
              .formatted(grouping.attribute()));
    }
    if (found.ungrouped() > 0) {
      warnings.add(
          "subgroups: %s in no group of %s"
              .formatted(
                  Format.count(found.ungrouped(), "pair")
                      + (found.ungrouped() == 1 ? " is" : " are"),
                  grouping.attribute()));
    }
    if (found.groups().values().stream().mapToInt(Subset::subjects).sum()
        > evidence.pairs().subjects().size()) {
      warnings.add(
          "subgroups: some subjects are in several groups of "
              + grouping.attribute()
              + ", yet the intervals of the differences treat the groups as separate");
    }
    if (found.groups().values().stream().anyMatch(group -> group.subjects() < 2)) {
      warnings.add(
          "subgroups: a group of "
              + grouping.attribute()
              + " has one subject, so its differences from others have no interval");
    }
    return found;
  }

  private static double usualZone(Evidence evidence) {
    Pairs pairs = evidence.pairs();
    Quantity quantity = evidence.reference();
    return Set.of("%", "mm[Hg]", "/min").contains(quantity.unit())
            && !quantity.equals(Quantity.PERFUSION_INDEX)
        ? DEFAULT_ZONE
        : Double.parseDouble(
            Format.digits(
                DEFAULT_ZONE_SHARE
                    * Range.of(IntStream.range(0, pairs.size()).mapToDouble(pairs::reference))
                        .width(),
                2));
  }
}
