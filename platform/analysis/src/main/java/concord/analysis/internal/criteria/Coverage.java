package concord.analysis.internal.criteria;

import concord.agreement.Pairs;
import concord.analysis.internal.statistics.Evidence;
import concord.analysis.internal.statistics.RangeAccuracy;
import concord.analysis.internal.statistics.StandardAttribute;
import concord.api.Range;
import concord.common.internal.text.Format;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Whether references cover a range well enough for a figure to stand for all of it. Each method
 * gives the reason why they do not. The rules are Concord's own.
 */
final class Coverage {
  /** How near the ends of a range the values must come, and the least share of each part of it. */
  private static final double FIFTH = 0.2;

  private static final double ITA_DEGREES = 100;

  private Coverage() {}

  /** For an accuracy: the references come near both ends, and fill each third. */
  static Optional<String> ofRange(Evidence evidence, Range wanted) {
    if (Double.isInfinite(wanted.width())) {
      return Optional.empty();
    }
    Range seen = evidence.referenceRange();
    if (Math.max(seen.low() - wanted.low(), wanted.high() - seen.high()) > FIFTH * wanted.width()) {
      return Optional.of("the references run only from " + inWords(seen));
    }
    return thinPart(evidence, wanted, 3)
        .map(
            part ->
                "the references from " + part + "; each third of the range needs a fifth of both");
  }

  /**
   * For a contrast: every group fills each half of the range. Else it would hold one group's error
   * at one level against another's at another.
   *
   * @param groups with all their pairs, also those outside the range
   */
  static Optional<String> ofGroups(Map<String, Evidence> groups, Range range) {
    return groups.entrySet().stream()
        .flatMap(
            group ->
                thinPart(group.getValue(), range, 2)
                    .map(
                        part ->
                            "in %s the references from %s; each half of the range needs a fifth of both"
                                .formatted(group.getKey(), part))
                    .stream())
        .findFirst();
  }

  /**
   * For a change over 100° of ITA: the angles span most of that, and the darkest and the lightest
   * third of them are as groups must be.
   */
  static Optional<String> ofAngles(Evidence all, Range range) {
    List<Optional<Double>> angles =
        all.read(StandardAttribute.ITA.key(), StandardAttribute::number);
    Range seen =
        Range.of(angles.stream().flatMap(Optional::stream).mapToDouble(Double::doubleValue));
    if (seen.width() < (1 - FIFTH) * ITA_DEGREES) {
      return Optional.of("the angles run only from " + inWords(seen));
    }
    List<Range> thirds = parts(seen, 3);
    Function<Range, Evidence> within =
        third -> all.where(pair -> angles.get(pair).filter(third::contains).isPresent());
    return ofGroups(
        new TreeMap<>(
            Map.of(
                "the darkest third of the angles",
                within.apply(thirds.get(0)),
                "the lightest third of the angles",
                within.apply(thirds.get(2)))),
        range);
  }

  /** The first part with less than a fifth of the pairs in the range, or of all the subjects. */
  private static Optional<String> thinPart(Evidence evidence, Range range, int count) {
    int pairs = evidence.within(range).pairs().size();
    for (Range part : parts(range, count)) {
      Pairs some = evidence.within(part).pairs();
      if (some.size() < FIFTH * pairs
          || (some.namesSubjects()
              && some.subjects().size() < FIFTH * evidence.pairs().subjects().size())) {
        return Optional.of(
            "%s are only %s, from %s"
                .formatted(
                    inWords(part),
                    Format.count(some.size(), "pair"),
                    Format.count(some.subjects().size(), "subject")));
      }
    }
    return Optional.empty();
  }

  private static List<Range> parts(Range range, int count) {
    return range.width() == 0
        ? List.of(range)
        : RangeAccuracy.between(
            IntStream.rangeClosed(0, count)
                .mapToObj(
                    at -> at == count ? range.high() : range.low() + range.width() * at / count)
                .toList());
  }

  private static String inWords(Range range) {
    return Format.digits(range.low(), 3) + " to " + Format.digits(range.high(), 3);
  }
}
