package concord.analysis.internal.criteria;

import concord.agreement.NotComputableException;
import concord.agreement.Pairs;
import concord.analysis.internal.statistics.Availability;
import concord.analysis.internal.statistics.Evidence;
import concord.analysis.internal.statistics.Grouping;
import concord.analysis.internal.statistics.StandardAttribute;
import concord.api.Quantity;
import concord.api.Range;
import concord.common.internal.text.Format;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Measures, on a set of pairs, the figures that criteria ask for. */
public record CriteriaEvaluator(Evidence evidence, boolean statedCoOximetry) {

  /** Saturations in per cent and CO2 in mmHg reach this in any study. Fractions and kPa do not. */
  private static final double LEAST_HIGHEST = 20;

  public Measured measure(Criteria criteria, Criterion line) {
    Optional<String> obstacle =
        misfit(criteria)
            .or(
                () ->
                    line.attributes().flatMap(grouping -> missing(grouping).stream()).findFirst());
    if (obstacle.isPresent()) {
      return Measured.unknown(obstacle.get());
    }
    Measured measured =
        line.figure() == Metric.AVAILABILITY_PERCENT
            ? availability(line)
            : line.inEach()
                .map(groups -> inEach(groups, line))
                .orElseGet(() -> figure(line, evidence))
                .doubted(
                    evidence
                        .flattery()
                        .filter(any -> line.figure().kind() == Metric.Kind.PERFORMANCE));
    Measured standard = coOximetry();
    return !line.needsCoOximetry() || standard.values().contains(1.0) || measured.values().isEmpty()
        ? measured
        : Measured.unknown(
            standard.words() + " (against this reference: " + measured.words() + ")");
  }

  /**
   * The range of references over which a set judges accuracy, if it has one and is meant for these
   * values.
   */
  public Optional<Range> rangeOf(Criteria criteria) {
    return criteria.lines().stream()
        .filter(line -> line.figure().isOfAllErrors() && misfit(criteria).isEmpty())
        .map(Criterion::references)
        .filter(range -> Double.isFinite(range.width()))
        .findFirst();
  }

  /** Why the set cannot judge these values at all. */
  private Optional<String> misfit(Criteria criteria) {
    Quantity quantity = evidence.test();
    List<String> meant = criteria.quantities();
    if (!evidence.sameUnit()) {
      return Optional.of("the test is not in the reference's unit");
    } else if (meant.isEmpty()) {
      return Optional.empty();
    } else if (Quantity.standard().contains(Quantity.named(quantity.id()))
        && !meant.contains(quantity.id())) {
      return Optional.of(
          "it is meant for " + String.join(" or ", meant) + ", not " + quantity.id());
    }
    List<String> units = meant.stream().map(id -> Quantity.named(id).unit()).toList();
    double highest = evidence.referenceRange().high();
    if (highest < LEAST_HIGHEST
        && (meant.contains(Quantity.SPO2.id()) || meant.contains(Quantity.PTCCO2.id()))) {
      return Optional.of(
          "the references reach only %s, so they cannot be in %s. State their unit, as in 'pco2 (kPa)' or 'sao2 (fraction)'"
              .formatted(Format.digits(highest, 3), Format.unit(units.get(0))));
    }
    return quantity.unit().isEmpty() || units.contains("") || units.contains(quantity.unit())
        ? Optional.empty()
        : Optional.of(
            "it is meant for values in %s, not in %s"
                .formatted(Format.unit(units.get(0)), Format.unit(quantity.unit())));
  }

  /** Every pair needs a value of the attribute: those without might change the verdict. */
  private Optional<String> missing(Grouping grouping) {
    String attribute = grouping.attribute();
    Optional<StandardAttribute> standard =
        StandardAttribute.named(attribute)
            .filter(known -> !grouping.bands().isEmpty() || known == StandardAttribute.ITA);
    List<Optional<String>> values =
        evidence.read(
            attribute,
            text ->
                standard.isPresent()
                    ? standard.get().read(text)
                    : Optional.of(text).filter(grouping::understands));
    Pairs lacking = evidence.pairs().where(pair -> values.get(pair).isEmpty());
    if (lacking.size() == 0) {
      return Optional.empty();
    }
    return Optional.of(
        "%s%s is missing or unreadable for %s"
            .formatted(
                attribute,
                standard.map(known -> " (" + known.expected() + ")").orElse(""),
                lacking.size() == evidence.pairs().size()
                    ? "every subject"
                    : lacking.namesSubjects()
                        ? Format.some(lacking.subjects())
                        : Format.count(lacking.size(), "row")));
  }

  private Measured inEach(Grouping grouping, Criterion line) {
    Map<String, Evidence> groups = grouping.split(evidence);
    if (groups.size() < Math.max(1, grouping.bands().size())) {
      return Measured.unknown("a group of " + grouping.attribute() + " has no pair");
    }
    return Measured.ofAll(
        groups.entrySet().stream()
            .map(
                group ->
                    figure(line, group.getValue())
                        .worded(
                            words ->
                                "%s %s: %s".formatted(grouping.attribute(), group.getKey(), words)))
            .toList());
  }

  private Measured figure(Criterion line, Evidence all) {
    Evidence chosen = all.within(line.references());
    if (chosen.pairs().size() == 0
        && line.figure() != Metric.PAIRS
        && line.figure() != Metric.SUBJECTS
        && line.figure() != Metric.CO_OXIMETRY) {
      return Measured.unknown("no pair has a reference in that range");
    }
    DesignFigures design = new DesignFigures(chosen, line);
    ErrorFigures errors = new ErrorFigures(chosen, all, line);
    try {
      return switch (line.figure()) {
        case CO_OXIMETRY -> coOximetry();
        case SUBJECTS -> design.subjects();
        case PAIRS -> design.pairs();
        case PAIRS_PER_SUBJECT -> design.pairsPerSubject();
        case LOWEST_REFERENCE -> design.lowestReference();
        case HIGHEST_REFERENCE -> design.highestReference();
        case RANGE_PERCENT -> design.sharesOfRanges();
        case GROUP_SUBJECTS -> design.subjectsInGroups();
        case GROUP_PERCENT -> design.sharesOfSubjects();
        case GROUP_PAIR_PERCENT -> design.sharesOfPairs();
        case ARMS -> errors.arms();
        case ARMS_UPPER -> errors.boundOfArms();
        case BIAS -> errors.bias();
        case WIDEST_LIMIT -> errors.limits();
        case WIDEST_LIMIT_UPPER -> errors.boundsOfLimits();
        case GROUP_DIFFERENCE -> errors.groupDifference();
        case GROUP_DIFFERENCE_UPPER -> errors.boundOfGroupDifference();
        case ITA_DIFFERENCE_UPPER -> errors.boundOfItaDifference();
        case AVAILABILITY_PERCENT -> availability(line);
        case DRIFT_PERCENT ->
            Measured.unknown("drift is measured on the bench, by 'concord characterize'");
      };
    } catch (NotComputableException reason) {
      return Measured.unknown("it cannot be computed: " + reason.getMessage());
    }
  }

  private Measured availability(Criterion line) {
    Availability availability = evidence.availability();
    Map<String, Availability.Amounts> parts =
        line.inEach().map(availability::by).orElse(Map.of("all", availability.overall()));
    if (Double.isFinite(line.references().low()) || Double.isFinite(line.references().high())) {
      return Measured.unknown("availability is not known for a range of references");
    } else if (parts.size()
            < Math.max(1, line.inEach().map(groups -> groups.bands().size()).orElse(0))
        || parts.values().stream().anyMatch(amounts -> amounts.expected() == 0)) {
      return Measured.unknown(
          "no value was expected of the test"
              + (line.inEach().isPresent() ? " in some group" : ""));
    }
    return Measured.ofAll(
        parts.entrySet().stream()
            .map(
                part ->
                    Measured.of(
                        part.getValue().percent(),
                        part.getValue().percentInWords() + " % available in " + part.getKey()))
            .toList());
  }

  private Measured coOximetry() {
    return switch (evidence.standard()) {
      case CO_OXIMETRY -> Measured.of(1, "the reference is sO2 measured on arterial blood");
      case OTHER_BLOOD ->
          Measured.of(0, "some reference values were calculated, or are not of arterial blood");
      case OTHER_DEVICE ->
          Measured.of(0, "an oximeter or other monitor as the reference is not co-oximetry");
      case DOUBTFUL ->
          Measured.unknown(
              "the reference is named like an oximeter, or like blood that is not arterial. If it is arterial co-oximetry, name it SaO2");
      case UNKNOWN ->
          statedCoOximetry
              ? Measured.of(1, "the user states so")
              : Measured.unknown(
                  "the kind of some references is not known, as with a table or typed results; if all are arterial co-oximetry, give --co-oximetry");
    };
  }
}
