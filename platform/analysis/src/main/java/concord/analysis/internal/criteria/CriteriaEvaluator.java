package concord.analysis.internal.criteria;

import concord.agreement.Accuracy;
import concord.agreement.Limits;
import concord.agreement.NotComputableException;
import concord.agreement.Pairs;
import concord.agreement.Subset;
import concord.analysis.internal.statistics.Evidence;
import concord.analysis.internal.statistics.Grouping;
import concord.analysis.internal.statistics.Subgroups;
import concord.api.Quantity;
import concord.api.Range;
import concord.common.internal.text.Format;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Measures, on a set of pairs, the figures that criteria ask for. */
public record CriteriaEvaluator(Evidence evidence, boolean statedCoOximetry) {
  /** Of a range, at either end. The choice is Concord's. */
  private static final double UNCOVERED_SHARE = 0.2;

  public Criterion.Measured measure(Criteria criteria, Criterion line) {
    Optional<String> misfit = misfit(criteria);
    if (misfit.isPresent()) {
      return Criterion.Measured.unknown(misfit.get());
    }
    Criterion.Measured measured;
    try {
      measured = figure(line);
    } catch (NotComputableException reason) {
      measured = Criterion.Measured.unknown("it " + reason.getMessage());
    }
    Optional<String> gap =
        line.passes().test(measured.value())
            ? uncovered(line).or(() -> lopsided(line))
            : Optional.empty();
    if (gap.isPresent()) {
      return Criterion.Measured.unknown(gap.get() + "; as they are, " + measured.words());
    }
    Criterion.Measured standard = coOximetry();
    return !line.needsCoOximetry() || standard.value() == 1 || Double.isNaN(measured.value())
        ? measured
        : Criterion.Measured.unknown(
            standard.words() + "; against this reference " + measured.words());
  }

  /** Why the set cannot judge these values at all. */
  private Optional<String> misfit(Criteria criteria) {
    Quantity quantity = evidence.test();
    List<String> meant = criteria.quantities();
    if (!evidence.sameUnit()) {
      return Optional.of("the test is not in the reference's unit");
    } else if (meant.isEmpty()) {
      return Optional.empty();
    } else if (Quantity.standard().contains(quantity) && !meant.contains(quantity.id())) {
      return Optional.of(
          "it is meant for " + String.join(" or ", meant) + ", not " + quantity.id());
    }
    List<String> units = meant.stream().map(id -> Quantity.named(id).unit()).toList();
    return quantity.unit().isEmpty() || units.contains("") || units.contains(quantity.unit())
        ? Optional.empty()
        : Optional.of(
            "it is meant for values in %s, not in %s"
                .formatted(Format.unit(units.get(0)), Format.unit(quantity.unit())));
  }

  /** An accuracy over a range is not shown by pairs from one end of it. */
  private Optional<String> uncovered(Criterion line) {
    Range wanted = line.references();
    if (!Set.of(Criterion.Figure.ARMS, Criterion.Figure.ARMS_UPPER).contains(line.figure())
        || Double.isInfinite(wanted.width())) {
      return Optional.empty();
    }
    Range seen =
        Range.of(
            IntStream.range(0, evidence.pairs().size())
                .mapToDouble(evidence.pairs()::reference)
                .filter(wanted::contains));
    double slack = UNCOVERED_SHARE * wanted.width();
    if (seen.low() <= wanted.low() + slack && seen.high() >= wanted.high() - slack) {
      return Optional.empty();
    }
    return Optional.of(
        "the references run only from "
            + Format.digits(seen.low(), 3)
            + " to "
            + Format.digits(seen.high(), 3));
  }

  private Optional<String> lopsided(Criterion line) {
    return line.figure() == Criterion.Figure.ARMS_UPPER
            && evidence.pairs().where(among(line)).isLopsided()
        ? Optional.of("a few subjects have most of the pairs, which makes the bound too low")
        : Optional.empty();
  }

  private IntPredicate among(Criterion line) {
    return pair -> line.references().contains(evidence.pairs().reference(pair));
  }

  private Criterion.Measured figure(Criterion line) {
    IntPredicate among = among(line);
    Pairs pairs = evidence.pairs().where(among);
    return switch (line.figure()) {
      case SUBJECTS -> Criterion.Measured.of(pairs.subjects().size());
      case PAIRS -> Criterion.Measured.of(pairs.size());
      case ARMS -> Criterion.Measured.of(Accuracy.of(pairs).arms());
      case ARMS_UPPER -> Criterion.Measured.of(Accuracy.upperBound(pairs));
      case BIAS -> Criterion.Measured.of(Math.abs(Subset.of(pairs).bias()));
      case WIDEST_LIMIT ->
          Criterion.Measured.of(
              Math.max(-Limits.of(pairs).loaLower(), Limits.of(pairs).loaUpper()));
      case CO_OXIMETRY -> coOximetry();
      case GROUP_SUBJECTS, GROUP_PERCENT, GROUP_DIFFERENCE ->
          ofGroups(line, among, pairs.subjects().size());
      case DRIFT_PERCENT ->
          Criterion.Measured.unknown("drift is measured on the bench, by 'concord characterize'");
    };
  }

  private Criterion.Measured ofGroups(Criterion line, IntPredicate among, int subjects) {
    Grouping grouping = line.grouping().orElseThrow();
    if (IntStream.range(0, evidence.pairs().size())
        .anyMatch(
            pair ->
                !evidence
                    .attributes()
                    .of(grouping.attribute(), pair)
                    .filter(value -> grouping.bands().isEmpty() || value.matches("[\\d.]+"))
                    .isPresent())) {
      return Criterion.Measured.unknown(
          "not every subject has "
              + (grouping.bands().isEmpty() ? "the attribute " : "a number for the attribute ")
              + grouping.attribute());
    }
    Subgroups found = Subgroups.of(evidence, grouping, among);
    boolean complete = found.groups().size() >= Math.max(1, grouping.bands().size());
    if (line.figure() == Criterion.Figure.GROUP_DIFFERENCE) {
      return complete && !found.differences().isEmpty()
          ? Criterion.Measured.of(
              found.differences().stream()
                  .mapToDouble(difference -> Math.abs(difference.estimate()))
                  .max()
                  .orElseThrow())
          : Criterion.Measured.unknown("a group has no pair in that range");
    }
    int fewest =
        complete
            ? found.groups().values().stream().mapToInt(Subset::subjects).min().orElseThrow()
            : 0;
    return Criterion.Measured.of(
        line.figure() == Criterion.Figure.GROUP_SUBJECTS || fewest == 0
            ? fewest
            : 100.0 * fewest / subjects);
  }

  private Criterion.Measured coOximetry() {
    return switch (evidence.standard()) {
      case CO_OXIMETRY ->
          new Criterion.Measured(1, "the reference is sO2 measured on arterial blood");
      case OTHER_BLOOD ->
          new Criterion.Measured(
              0, "some reference values were calculated, or are not of arterial blood");
      case OTHER_DEVICE ->
          new Criterion.Measured(
              0, "an oximeter or other monitor as the reference is not co-oximetry");
      case UNKNOWN ->
          statedCoOximetry
              ? new Criterion.Measured(1, "the user states so")
              : Criterion.Measured.unknown(
                  "nothing says that the reference is arterial co-oximetry (--co-oximetry does)");
    };
  }
}
