package concord.analysis.internal.findings;

import concord.agreement.Agreement;
import concord.agreement.Pairs;
import concord.agreement.TrendConcordance;
import concord.analysis.internal.criteria.Assessment;
import concord.analysis.internal.statistics.CovariateModel;
import concord.analysis.internal.statistics.Detection;
import concord.analysis.internal.statistics.Evidence;
import concord.analysis.internal.statistics.Grouping;
import concord.analysis.internal.statistics.Pigmentation;
import concord.analysis.internal.statistics.RangeAccuracy;
import concord.analysis.internal.statistics.Subgroups;
import concord.api.Range;
import java.util.List;
import java.util.Optional;

/**
 * All that is found in a set of pairs.
 *
 * @param groupings those that were asked for, and the Monk groups where subjects have skin tones
 */
public record Findings(
    Evidence evidence,
    Agreement agreement,
    Headline headline,
    List<RangeAccuracy> ranges,
    List<Grouping> groupings,
    List<Subgroups> subgroups,
    List<Pigmentation> pigmentation,
    Optional<CovariateModel> model,
    List<Detection> detections,
    Optional<TrendConcordance> trend,
    List<Assessment> assessments,
    List<String> warnings) {

  /**
   * The agreement that a report leads with.
   *
   * @param range that over which the criteria judge accuracy; empty if it is of all pairs
   */
  public record Headline(Optional<Range> range, Evidence evidence, Agreement agreement) {
    /**
     * How many SDs from the bias a difference must lie to be shown as an outlier. It still counts
     * in every figure.
     */
    public static final int OUTLIER_SDS = 3;

    public boolean covers(double reference) {
      return range.isEmpty() || range.get().contains(reference);
    }

    /** Whether it leaves any of these pairs out. */
    public boolean isNarrowerThan(Evidence all) {
      return evidence.pairs().size() < all.pairs().size();
    }

    public boolean isOutlier(Pairs pairs, int pair) {
      return covers(pairs.reference(pair)) && isOutlying(pairs.difference(pair));
    }

    public boolean isOutlying(double difference) {
      return agreement
          .headline()
          .filter(limits -> Math.abs(difference - limits.bias()) > OUTLIER_SDS * limits.sd())
          .isPresent();
    }
  }

  public static Findings of(Evidence evidence, StatisticsPlan statistics) {
    return new Analyser(evidence, statistics).findings();
  }
}
