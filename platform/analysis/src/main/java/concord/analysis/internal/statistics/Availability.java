package concord.analysis.internal.statistics;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * For how much of the time, or of a table's rows, the test device gave a value that could be used.
 * Accuracy says nothing of the rest.
 *
 * @param entries one or more for each subject on whom the test device was tried, also where that
 *     gave no pair
 */
public record Availability(Basis basis, List<Entry> entries) {

  /** What is counted. */
  public enum Basis {
    SECONDS,
    ROWS
  }

  /** One recording, or those of a subject's rows that have the same attributes. */
  public record Entry(String subject, Map<String, String> attributes, Amounts amounts) {}

  /**
   * The parts of what was expected of the test device.
   *
   * @param unusable where it gave a value of too low a quality
   * @param absent where it gave no value
   */
  public record Amounts(double usable, double unusable, double absent) {
    public static final Amounts NONE = new Amounts(0, 0, 0);

    public Amounts plus(Amounts other) {
      return new Amounts(usable + other.usable, unusable + other.unusable, absent + other.absent);
    }

    public double expected() {
      return usable + unusable + absent;
    }

    /** NaN if nothing was expected. */
    public double percent() {
      return 100 * usable / expected();
    }

    /** To one decimal and rounded down, so that only a device that never failed shows 100. */
    public String percentInWords() {
      return expected() == 0
          ? "-"
          : String.format(Locale.ROOT, "%.1f", Math.floor(10 * percent() + 1e-6) / 10);
    }
  }

  public Amounts overall() {
    return entries.stream().map(Entry::amounts).reduce(Amounts.NONE, Amounts::plus);
  }

  /** Empty for a table that names no subjects. */
  public Map<String, Amounts> bySubject() {
    return sums(entry -> Optional.of(entry.subject()).filter(code -> !code.isEmpty()));
  }

  public Map<String, Amounts> by(Grouping grouping) {
    Map<String, Amounts> sums =
        sums(
            entry ->
                Optional.ofNullable(entry.attributes().get(grouping.attribute()))
                    .flatMap(grouping::groupOf));
    Map<String, Amounts> ordered = new LinkedHashMap<>();
    grouping
        .inOrder(sums.keySet())
        .forEach(group -> ordered.put(group, sums.getOrDefault(group, Amounts.NONE)));
    return ordered;
  }

  private Map<String, Amounts> sums(Function<Entry, Optional<String>> group) {
    Map<String, Amounts> sums = new LinkedHashMap<>();
    entries.forEach(
        entry ->
            group.apply(entry).ifPresent(name -> sums.merge(name, entry.amounts(), Amounts::plus)));
    return sums;
  }
}
