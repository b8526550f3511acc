package concord.analysis.internal.comparison;

import concord.analysis.internal.pairing.Candidate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Finds recordings that look like the same data, as when a file was saved again and then imported a
 * second time. They would double n and narrow every interval.
 */
final class DuplicateFinder {
  /** Fewer pairs, or ones that never vary, may be alike by chance. */
  private static final int MIN_ALIKE = 20;

  private final PairedRecording paired;
  private final List<Candidate> pairs;
  private final double[] testValues;

  private DuplicateFinder(PairedRecording paired) {
    this.paired = paired;
    this.pairs = paired.pairs().toList();
    this.testValues = pairs.stream().mapToDouble(Candidate::testValue).toArray();
  }

  /** One warning for each recording that repeats an earlier one. */
  static Stream<String> among(List<PairedRecording> recordings) {
    List<DuplicateFinder> all =
        recordings.stream().map(DuplicateFinder::new).filter(one -> !one.pairs.isEmpty()).toList();
    List<String> warnings = new ArrayList<>();
    for (int at = 0; at < all.size(); at++) {
      DuplicateFinder later = all.get(at);
      all.subList(0, at).stream()
          .filter(earlier -> later.hasValuesOf(earlier) || later.hasTimesOf(earlier))
          .findFirst()
          .map(later::warning)
          .ifPresent(warnings::add);
    }
    return warnings.stream();
  }

  private boolean hasValuesOf(DuplicateFinder other) {
    return testValues.length >= MIN_ALIKE
        && Arrays.equals(testValues, other.testValues)
        && Arrays.stream(testValues).anyMatch(value -> value != testValues[0]);
  }

  private boolean hasTimesOf(DuplicateFinder other) {
    return isDated()
        && other.isDated()
        && paired.tracks().subject().equals(other.paired.tracks().subject())
        && pairs.get(0).timeMicros() <= other.lastMicros()
        && other.pairs.get(0).timeMicros() <= lastMicros();
  }

  private boolean isDated() {
    return paired.tracks().recording().manifest().dated();
  }

  private long lastMicros() {
    return pairs.get(pairs.size() - 1).timeMicros();
  }

  private String warning(DuplicateFinder earlier) {
    return "The recordings %s and %s %s. If they are the same data it counts twice, so exclude one."
        .formatted(
            earlier.name(),
            name(),
            hasValuesOf(earlier) ? "hold the same values" : "overlap in time");
  }

  private String name() {
    return paired.tracks().recording().id() + " (" + paired.tracks().subject() + ")";
  }
}
