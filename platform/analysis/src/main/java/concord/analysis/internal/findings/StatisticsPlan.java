package concord.analysis.internal.findings;

import static java.util.stream.Collectors.toCollection;

import concord.analysis.internal.criteria.Criteria;
import concord.analysis.internal.statistics.Grouping;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * The optional statistics that a user asked for.
 *
 * @param rangeEdges of the reference, ascending; empty to have them chosen
 * @param errorRatio for Deming's regression
 * @param coOximetry whether the user states that a reference of unknown kind is arterial
 *     co-oximetry
 */
public record StatisticsPlan(
    List<Double> rangeEdges,
    List<Grouping> groupings,
    List<Criteria> criteria,
    double errorRatio,
    Optional<Double> trendZone,
    boolean coOximetry) {
  /** The attributes that the groupings and the criteria look at. */
  public Set<String> attributes() {
    return Stream.concat(
            groupings.stream(),
            criteria.stream()
                .flatMap(set -> set.lines().stream())
                .flatMap(line -> line.grouping().stream()))
        .map(Grouping::attribute)
        .collect(toCollection(TreeSet::new));
  }
}
