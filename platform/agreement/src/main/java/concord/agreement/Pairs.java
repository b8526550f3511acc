package concord.agreement;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Readings of two methods taken together, each pair from one subject. Immutable. */
public final class Pairs {
  /** Larger values would overflow when they are squared twice. */
  public static final double LARGEST = 1e30;

  private static final int BLOCKS = 10;

  private final double[] test;
  private final double[] reference;
  private final int[] subject;
  private final List<String> subjects;

  private Pairs(double[] test, double[] reference, int[] subject, List<String> subjects) {
    this.test = test;
    this.reference = reference;
    this.subject = subject;
    this.subjects = subjects;
  }

  public static Builder builder() {
    return new Builder();
  }

  /** Pairs that each come from a different subject. */
  public static Pairs of(double[] test, double[] reference) {
    if (test.length != reference.length) {
      throw new IllegalArgumentException(
          "%d test values cannot pair with %d reference values"
              .formatted(test.length, reference.length));
    }
    Builder pairs = builder();
    for (int pair = 0; pair < test.length; pair++) {
      pairs.add(test[pair], reference[pair]);
    }
    return pairs.build();
  }

  public int size() {
    return test.length;
  }

  /**
   * The subjects, in the order of their first pairs. One that was given no code has an empty one.
   */
  public List<String> subjects() {
    return subjects;
  }

  /** Whether any subject has more than one pair, so that the pairs are not independent. */
  public boolean hasRepeats() {
    return subjects.size() < size();
  }

  /**
   * Whether there are several pairs and all are one subject's. Their order is then taken for that
   * of time.
   */
  public boolean isOneSeries() {
    return subjects.size() == 1 && hasRepeats();
  }

  /**
   * Whether a few subjects have so many of the pairs that, weighed by them, the subjects count as
   * half their number or fewer (by Kish's formula). Intervals that weigh pairs are then too narrow.
   */
  public boolean isLopsided() {
    return hasRepeats() && 2 * effectiveSubjects() <= subjects.size();
  }

  /** Whether the pairs say whose they are. If not, each counts as another subject's. */
  public boolean namesSubjects() {
    return !subjects.contains("");
  }

  public double test(int pair) {
    return test[pair];
  }

  public double reference(int pair) {
    return reference[pair];
  }

  /** Test minus reference. */
  public double difference(int pair) {
    return test[pair] - reference[pair];
  }

  /** Of test and reference. */
  public double mean(int pair) {
    return (test[pair] + reference[pair]) / 2;
  }

  /** The pair's subject, as an index into {@link #subjects}. */
  public int subject(int pair) {
    return subject[pair];
  }

  /** Each subject's own pairs, in the order of {@link #subjects}. */
  public List<Pairs> bySubject() {
    List<Builder> own = subjects.stream().map(code -> builder()).toList();
    for (int pair = 0; pair < size(); pair++) {
      own.get(subject[pair]).add(subjects.get(subject[pair]), test[pair], reference[pair]);
    }
    return own.stream().map(Builder::build).toList();
  }

  /** The pairs whose indexes pass a test. */
  public Pairs where(IntPredicate kept) {
    Builder chosen = builder();
    int[] renumbered = new int[subjects.size()];
    Arrays.fill(renumbered, -1);
    IntStream.range(0, size())
        .filter(kept)
        .forEach(
            pair -> {
              if (renumbered[subject[pair]] < 0) {
                renumbered[subject[pair]] = chosen.newSubject(subjects.get(subject[pair]));
              }
              chosen.append(renumbered[subject[pair]], test[pair], reference[pair]);
            });
    return chosen.build();
  }

  /** The same subjects with other differences. */
  Pairs withDifferences(IntToDoubleFunction difference) {
    return new Pairs(
        IntStream.range(0, size()).mapToDouble(difference).toArray(),
        new double[size()],
        subject,
        subjects);
  }

  /** Kish's count of the subjects, each weighed by their pairs. */
  double effectiveSubjects() {
    return Quantiles.square(size())
        / Arrays.stream(sumBySubject(pair -> 1)).map(Quantiles::square).sum();
  }

  /** These pairs, or {@link #inBlocks} if they are one subject's. */
  Pairs inIndependentUnits() {
    return isOneSeries() ? inBlocks() : this;
  }

  /**
   * These pairs in ten runs, each posing as a subject. Errors that persist for much less than a run
   * leave the runs nearly independent.
   */
  Pairs inBlocks() {
    int blocks = Math.min(BLOCKS, size());
    return new Pairs(
        test,
        reference,
        IntStream.range(0, size()).map(pair -> (int) ((long) pair * blocks / size())).toArray(),
        Collections.nCopies(blocks, ""));
  }

  /** Compensated, so that a million terms lose no accuracy. */
  double sum(IntToDoubleFunction term) {
    double sum = 0;
    double lost = 0;
    for (int pair = 0; pair < test.length; pair++) {
      double next = term.applyAsDouble(pair) - lost;
      double total = sum + next;
      lost = total - sum - next;
      sum = total;
    }
    return sum;
  }

  double meanDifference() {
    return sum(this::difference) / size();
  }

  double[] meanBySubject(IntToDoubleFunction term) {
    double[] counts = sumBySubject(pair -> 1);
    double[] means = sumBySubject(term);
    Arrays.setAll(means, at -> means[at] / counts[at]);
    return means;
  }

  double[] sumBySubject(IntToDoubleFunction term) {
    double[] sums = new double[subjects.size()];
    for (int pair = 0; pair < size(); pair++) {
      sums[subject[pair]] += term.applyAsDouble(pair);
    }
    return sums;
  }

  /**
   * Collects pairs one at a time. Both values must be finite and within {@link #LARGEST}: leave out
   * a pair that lacks one.
   */
  public static final class Builder {
    private final Map<String, Integer> byCode = new HashMap<>();
    private final List<String> subjects = new ArrayList<>();
    private double[] test = new double[4];
    private double[] reference = new double[4];
    private int[] subject = new int[4];
    private int size;

    private Builder() {}

    public Builder add(String subjectCode, double testValue, double referenceValue) {
      check(testValue, referenceValue);
      return append(
          byCode.computeIfAbsent(subjectCode, this::newSubject), testValue, referenceValue);
    }

    /** Adds the only pair of a subject who has no code. */
    public Builder add(double testValue, double referenceValue) {
      check(testValue, referenceValue);
      return append(newSubject(""), testValue, referenceValue);
    }

    public Pairs build() {
      return new Pairs(
          Arrays.copyOf(test, size),
          Arrays.copyOf(reference, size),
          Arrays.copyOf(subject, size),
          List.copyOf(subjects));
    }

    private int newSubject(String code) {
      subjects.add(code);
      return subjects.size() - 1;
    }

    private Builder append(int subjectIndex, double testValue, double referenceValue) {
      if (size == test.length) {
        test = Arrays.copyOf(test, size * 2);
        reference = Arrays.copyOf(reference, size * 2);
        subject = Arrays.copyOf(subject, size * 2);
      }
      test[size] = testValue;
      reference[size] = referenceValue;
      subject[size++] = subjectIndex;
      return this;
    }

    private static void check(double testValue, double referenceValue) {
      if (!(Math.abs(testValue) <= 2 * LARGEST && Math.abs(referenceValue) <= 2 * LARGEST)) {
        throw new IllegalArgumentException(
            "A pair needs two finite values, not %s and %s".formatted(testValue, referenceValue));
      }
    }
  }
}
