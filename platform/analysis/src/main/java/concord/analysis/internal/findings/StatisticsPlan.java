package concord.analysis.internal.findings;

import static java.util.stream.Collectors.toCollection;

import concord.analysis.internal.criteria.Criteria;
import concord.analysis.internal.criteria.Criterion;
import concord.analysis.internal.statistics.Grouping;
import concord.analysis.internal.statistics.Threshold;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The optional statistics that a user asked for.
 *
 * @param rangeEdges of the reference, ascending; empty to have them chosen
 * @param covariates of a mixed model; empty for none
 * @param randomSlope one of the covariates
 * @param errorRatio for Deming's regression
 * @param coOximetry whether the user states that a reference of unknown kind is arterial
 *     co-oximetry
 * @param planned whether it was fixed before the data came, so that an attribute which nobody has
 *     is no slip to refuse
 */
public record StatisticsPlan(
    List<Double> rangeEdges,
    List<Grouping> groupings,
    List<Criteria> criteria,
    List<Grouping> covariates,
    Optional<String> randomSlope,
    List<Threshold> thresholds,
    double errorRatio,
    Optional<Double> trendZone,
    boolean coOximetry,
    boolean planned) {
  /** The same as part of a study's analysis plan. */
  public StatisticsPlan asPlanned() {
    return new StatisticsPlan(
        rangeEdges,
        groupings,
        criteria,
        covariates,
        randomSlope,
        thresholds,
        errorRatio,
        trendZone,
        coOximetry,
        true);
  }

  /** The attributes that the groupings, the covariates and the criteria look at. */
  public Set<String> attributes() {
    return Stream.of(
            groupings.stream(),
            covariates.stream(),
            criteria.stream().flatMap(set -> set.lines().stream()).flatMap(Criterion::attributes))
        .flatMap(Function.identity())
        .map(Grouping::attribute)
        .collect(toCollection(TreeSet::new));
  }
}
