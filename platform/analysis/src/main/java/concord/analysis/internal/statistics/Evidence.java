package concord.analysis.internal.statistics;

import concord.agreement.Pairs;
import concord.api.Quantity;
import concord.api.Range;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/**
 * Pairs, and what is known about them.
 *
 * @param changes of both methods from one time to a later one
 * @param dependence why pairs that would be taken for independent seem not to be
 * @param flattery why the errors are smaller than they would be on other subjects
 */
public record Evidence(
    Pairs pairs,
    Pairs changes,
    Quantity test,
    Quantity reference,
    boolean sameUnit,
    Standard standard,
    Attributes attributes,
    Moments moments,
    Availability availability,
    Optional<String> dependence,
    Optional<String> flattery) {
  /** What the reference is, for criteria that ask for co-oximetry. */
  public enum Standard {
    CO_OXIMETRY,
    OTHER_BLOOD,
    OTHER_DEVICE,
    /** A column whose name speaks against co-oximetry. */
    DOUBTFUL,
    UNKNOWN
  }

  /** Such as the skin tone of a pair's subject. */
  public interface Attributes {
    Optional<String> of(String attribute, int pair);
  }

  /**
   * When each pair was taken: a time, or the row of a table.
   *
   * @param tolerance the most by which another device's pair may be off, and still be of the same
   *     moment
   */
  public record Moments(IntToLongFunction ofPair, long tolerance) {}

  /** The pairs whose indexes pass a test. Changes and availability stay those of all. */
  public Evidence where(IntPredicate kept) {
    int[] original = IntStream.range(0, pairs.size()).filter(kept).toArray();
    return original.length == pairs.size()
        ? this
        : new Evidence(
            pairs.where(kept),
            changes,
            test,
            reference,
            sameUnit,
            standard,
            (attribute, pair) -> attributes.of(attribute, original[pair]),
            new Moments(pair -> moments.ofPair().applyAsLong(original[pair]), moments.tolerance()),
            availability,
            dependence,
            flattery);
  }

  /** The pairs whose reference lies in a range. */
  public Evidence within(Range references) {
    return where(pair -> references.contains(pairs.reference(pair)));
  }

  /** Needs a pair. */
  public Range referenceRange() {
    return Range.of(IntStream.range(0, pairs.size()).mapToDouble(pairs::reference));
  }

  /**
   * Whether the reference is a saturation in per cent or, where nothing says what it is, looks like
   * one.
   */
  public boolean isSaturation() {
    Range values = referenceRange();
    return reference.monitoredAs().equals(Quantity.SPO2)
        || (!Quantity.standard().contains(reference)
            && values.low() >= 20
            && values.high() > 85
            && values.high() <= 100);
  }

  /**
   * Each pair's value of an attribute, as a function reads it. The function sees each text once.
   */
  public <T> List<Optional<T>> read(String attribute, Function<String, Optional<T>> meaning) {
    Map<String, Optional<T>> known = new HashMap<>();
    return IntStream.range(0, pairs.size())
        .mapToObj(
            pair ->
                attributes
                    .of(attribute, pair)
                    .flatMap(text -> known.computeIfAbsent(text, meaning)))
        .toList();
  }
}
