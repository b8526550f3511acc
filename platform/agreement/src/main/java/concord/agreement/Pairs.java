package concord.agreement;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Readings of two methods taken together, each pair from one subject. Immutable. */
public final class Pairs {
  private final double[] test;
  private final double[] reference;
  private final int[] subject;
  private final List<String> subjects;

  private Pairs(Builder builder) {
    test = Arrays.copyOf(builder.test, builder.size);
    reference = Arrays.copyOf(builder.reference, builder.size);
    subject = Arrays.copyOf(builder.subject, builder.size);
    subjects = List.copyOf(builder.subjects.keySet());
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
      pairs.add(String.valueOf(pair + 1), test[pair], reference[pair]);
    }
    return pairs.build();
  }

  public int size() {
    return test.length;
  }

  /** The subjects, in the order of their first pairs. */
  public List<String> subjects() {
    return subjects;
  }

  /** Whether any subject has more than one pair, so that the pairs are not independent. */
  public boolean hasRepeats() {
    return subjects.size() < size();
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

  /** Compensated, so that a million terms lose no accuracy. */
  double sum(IntToDoubleFunction term) {
    return IntStream.range(0, size()).mapToDouble(term).sum();
  }

  double meanDifference() {
    return sum(this::difference) / size();
  }

  double[] sumBySubject(IntToDoubleFunction term) {
    double[] sums = new double[subjects.size()];
    for (int pair = 0; pair < size(); pair++) {
      sums[subject[pair]] += term.applyAsDouble(pair);
    }
    return sums;
  }

  /** Collects pairs one at a time. */
  public static final class Builder {
    private final Map<String, Integer> subjects = new LinkedHashMap<>();
    private double[] test = new double[4];
    private double[] reference = new double[4];
    private int[] subject = new int[4];
    private int size;

    private Builder() {}

    /** Adds a pair. Both values must be finite: leave out a pair that lacks one. */
    public Builder add(String subjectCode, double testValue, double referenceValue) {
      if (!Double.isFinite(testValue) || !Double.isFinite(referenceValue)) {
        throw new IllegalArgumentException(
            "A pair needs two finite values, not %s and %s".formatted(testValue, referenceValue));
      }
      if (size == test.length) {
        test = Arrays.copyOf(test, size * 2);
        reference = Arrays.copyOf(reference, size * 2);
        subject = Arrays.copyOf(subject, size * 2);
      }
      test[size] = testValue;
      reference[size] = referenceValue;
      subject[size] = subjects.computeIfAbsent(subjectCode, first -> subjects.size());
      size++;
      return this;
    }

    public Pairs build() {
      return new Pairs(this);
    }
  }
}
