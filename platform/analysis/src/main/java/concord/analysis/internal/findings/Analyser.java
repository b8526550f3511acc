package concord.analysis.internal.findings;

import concord.agreement.Agreement;
import concord.agreement.NotComputableException;
import concord.agreement.Subset;
import concord.agreement.TrendConcordance;
import concord.analysis.internal.criteria.CriteriaEvaluator;
import concord.analysis.internal.statistics.Availability;
import concord.analysis.internal.statistics.CovariateModel;
import concord.analysis.internal.statistics.Detection;
import concord.analysis.internal.statistics.Evidence;
import concord.analysis.internal.statistics.Grouping;
import concord.analysis.internal.statistics.Pigmentation;
import concord.analysis.internal.statistics.RangeAccuracy;
import concord.analysis.internal.statistics.Subgroups;
import concord.api.Quantity;
import concord.api.Range;
import concord.common.internal.message.RefusedException;
import concord.common.internal.text.Format;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Computes the findings that a plan asks for, and gathers the warnings about them. */
final class Analyser {
  /**
   * The exclusion zone in per cent, mmHg or beats a minute; for any other unit, a share of the
   * reference's range.
   */
  private static final double DEFAULT_ZONE = 2;

  private static final double DEFAULT_ZONE_SHARE = 0.1;

  /**
   * Below this share, the accuracy of what remains would flatter the device. The choice is
   * Concord's.
   */
  private static final double MIN_AVAILABLE_PERCENT = 80;

  private final Evidence evidence;
  private final StatisticsPlan plan;
  private final Set<String> warnings = new LinkedHashSet<>();

  Analyser(Evidence evidence, StatisticsPlan plan) {
    this.evidence = evidence;
    this.plan = plan;
  }

  Findings findings() {
    Agreement agreement =
        evidence.sameUnit()
            ? Agreement.of(evidence.pairs(), plan.errorRatio())
            : Agreement.ofDifferentUnits(evidence.pairs());
    warnings.addAll(agreement.warnings());
    CriteriaEvaluator evaluator = new CriteriaEvaluator(evidence, plan.coOximetry());
    List<Pigmentation> pigmentation =
        evidence.sameUnit() ? Pigmentation.of(evidence, warnings::add) : List.of();
    List<Grouping> asked =
        plan.groupings().stream()
            .filter(
                grouping -> unlessRefused("subgroups", () -> requireGroups(grouping)).isPresent())
            .toList();
    List<Grouping> groupings = withMonk(asked, pigmentation);
    warnOfLowAvailability(groupings);
    return new Findings(
        evidence,
        agreement,
        headline(evaluator, agreement),
        evidence.sameUnit() ? RangeAccuracy.of(evidence, plan.rangeEdges()) : List.of(),
        groupings,
        inOneUnit("subgroups", asked).stream().map(this::subgroups).toList(),
        pigmentation,
        inOneUnit("mixed_model", plan.covariates()).isEmpty()
            ? Optional.empty()
            : unlessRefused("mixed_model", this::model),
        inOneUnit("detection", plan.thresholds()).stream()
            .map(threshold -> Detection.of(evidence, threshold, groupings))
            .toList(),
        evidence.pairs().hasRepeats()
            ? attempt("trend_concordance", this::trend)
            : Optional.empty(),
        plan.criteria().stream().map(criteria -> criteria.assess(evaluator::measure)).toList(),
        List.copyOf(warnings));
  }

  private Findings.Headline headline(CriteriaEvaluator evaluator, Agreement ofAll) {
    Optional<Range> range =
        plan.criteria().stream()
            .flatMap(criteria -> evaluator.rangeOf(criteria).stream())
            .findFirst()
            .filter(judged -> evidence.within(judged).pairs().size() >= 2);
    Evidence within = range.map(evidence::within).orElse(evidence);
    return new Findings.Headline(
        range,
        within,
        within.pairs().size() == evidence.pairs().size()
            ? ofAll
            : Agreement.of(within.pairs(), plan.errorRatio()));
  }

  private Grouping requireGroups(Grouping grouping) {
    if (grouping.split(evidence).isEmpty()) {
      throw grouping.absence();
    }
    return grouping;
  }

  private static List<Grouping> withMonk(List<Grouping> asked, List<Pigmentation> pigmentation) {
    boolean addsMonk =
        pigmentation.stream().anyMatch(range -> !range.monkGroups().isEmpty())
            && asked.stream()
                .noneMatch(grouping -> grouping.attribute().equals(Grouping.MONK.attribute()));
    return Stream.concat(asked.stream(), Stream.of(Grouping.MONK).filter(monk -> addsMonk))
        .toList();
  }

  private Subgroups subgroups(Grouping grouping) {
    Subgroups found = Subgroups.of(evidence, grouping);

    if (found.ungrouped() > 0) {
      warnings.add(
          "subgroups: %s %s in no group of %s"
              .formatted(
                  Format.count(found.ungrouped(), "pair"),
                  found.ungrouped() == 1 ? "is" : "are",
                  grouping.attribute()));
    }
    if (found.groups().values().stream().mapToInt(Subset::subjects).sum()
            > evidence.pairs().subjects().size()
        && found.differences().stream()
            .anyMatch(difference -> difference.pairedSubjects() == 0 && difference.ci() != null)) {
      warnings.add(
          "subgroups: some subjects are in several groups of "
              + grouping.attribute()
              + ", but too few to compare every two groups in pairs, so some intervals treat them as separate");
    }
    if (found.groups().values().stream().anyMatch(group -> group.subjects() < 2)) {
      warnings.add(
          "subgroups: a group of "
              + grouping.attribute()
              + " has one subject, so its differences from others have no interval");
    }
    return found;
  }

  private CovariateModel model() {
    CovariateModel found = CovariateModel.of(evidence, plan.covariates(), plan.randomSlope());
    int leftOut = evidence.pairs().size() - found.pairs().size();
    if (leftOut > 0) {
      warnings.add(
          "mixed_model: it leaves out "
              + Format.count(leftOut, "pair")
              + " for lack of a covariate");
    }
    if (!evidence.pairs().namesSubjects()) {
      warnings.add(
          "mixed_model: the rows name no subjects, so it is an ordinary regression. Give their column with --subject");
    }
    if (!found.model().hasConverged()) {
      warnings.add(
          "mixed_model: it has not converged, so its figures must not be used. Try fewer covariates, or no random slope");
    } else if (found.model().isSingular()) {
      warnings.add(
          "mixed_model: a random effect has no variance (a singular fit). Use a simpler model");
    }
    return found;
  }

  private TrendConcordance trend() {
    return TrendConcordance.of(
        evidence.changes(), plan.trendZone().orElseGet(this::usualZone), evidence.sameUnit());
  }

  private double usualZone() {
    Quantity quantity = evidence.reference();
    return Set.of("%", "mm[Hg]", "/min").contains(quantity.unit())
            && !quantity.equals(Quantity.PERFUSION_INDEX)
        ? DEFAULT_ZONE
        : Double.parseDouble(
            Format.digits(DEFAULT_ZONE_SHARE * evidence.referenceRange().width(), 2));
  }

  private void warnOfLowAvailability(List<Grouping> groupings) {
    Availability availability = evidence.availability();
    Map<String, Availability.Amounts> parts =
        new LinkedHashMap<>(Map.of("", availability.overall()));
    groupings.forEach(
        grouping ->
            availability
                .by(grouping)
                .forEach(
                    (name, amounts) ->
                        parts.put(" in " + grouping.attribute() + " " + name, amounts)));
    parts.entrySet().stream()
        .filter(part -> part.getValue().percent() < MIN_AVAILABLE_PERCENT)
        .forEach(
            part ->
                warnings.add(
                    "availability: the test device gave a usable value for only %s %% of the %s%s, so its accuracy at other times is not known"
                        .formatted(
                            part.getValue().percentInWords(),
                            availability.basis() == Availability.Basis.ROWS ? "rows" : "time",
                            part.getKey())));
  }

  /** One part that the data cannot support must not cost a plan its whole report. */
  private <T> Optional<T> unlessRefused(String section, Supplier<T> statistic) {
    try {
      return attempt(section, statistic);
    } catch (RefusedException refusal) {
      if (!plan.planned()) {
        throw refusal;
      }
      warnings.add(
          section + ": left out. " + String.valueOf(refusal.getMessage()).replaceFirst("\\.$", ""));
      return Optional.empty();
    }
  }

  /** What was asked for, unless the two sides have different units. */
  private <T> List<T> inOneUnit(String section, List<T> wanted) {
    if (evidence.sameUnit() || wanted.isEmpty()) {
      return wanted;
    }
    warnings.add(section + ": needs the same unit on both sides");
    return List.of();
  }

  private <T> Optional<T> attempt(String section, Supplier<T> statistic) {
    try {
      return Optional.of(statistic.get());
    } catch (NotComputableException reason) {
      warnings.add(section + ": " + reason.getMessage());
      return Optional.empty();
    }
  }
}
