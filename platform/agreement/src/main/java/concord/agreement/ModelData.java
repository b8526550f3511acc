package concord.agreement;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/**
 * The sums of products that a mixed model needs, so that fitting it does not pass over the pairs
 * again.
 *
 * <p>The columns are the intercept, the covariates and the response, in that order. All but the
 * first are standardised, which keeps the sums accurate and the search independent of units.
 */
final class ModelData {
  static final int MIN_SUBJECTS = 3;

  /** A spread below this share of a column's size is rounding error. */
  private static final double NO_SPREAD = 1e-10;

  private final List<String> names;
  private final Optional<String> randomSlope;
  private final List<Column> columns = new ArrayList<>();
  private final int pairCount;
  private final double[][][] bySubject;

  private record Column(
      IntToDoubleFunction value, double centre, double scale, boolean variesWithinSubjects) {
    static Column of(Pairs pairs, IntToDoubleFunction value) {
      double centre = pairs.sum(value) / pairs.size();
      double scale =
          Math.sqrt(
              pairs.sum(pair -> Quantiles.square(value.applyAsDouble(pair) - centre))
                  / pairs.size());
      double[] means = pairs.meanBySubject(value);
      double noise = NO_SPREAD * (scale + Math.abs(centre));
      boolean within =
          IntStream.range(0, pairs.size())
              .anyMatch(
                  pair -> Math.abs(value.applyAsDouble(pair) - means[pairs.subject(pair)]) > noise);
      return new Column(value, centre, scale > noise ? scale : 0, within);
    }

    double standardised(int pair) {
      return (value.applyAsDouble(pair) - centre) / scale;
    }
  }

  ModelData(
      Pairs pairs,
      IntToDoubleFunction response,
      Map<String, IntToDoubleFunction> covariates,
      Optional<String> randomSlope) {
    NotComputableException.unless(
        pairs.subjects().size() >= MIN_SUBJECTS, "needs at least three subjects");
    this.names =
        Stream.concat(Stream.of(MixedModel.INTERCEPT), covariates.keySet().stream()).toList();
    this.randomSlope = randomSlope;
    this.pairCount = pairs.size();
    this.bySubject = new double[pairs.subjects().size()][][];
    columns.add(new Column(pair -> 1, 0, 1, false));
    covariates.forEach((name, value) -> columns.add(varying(name, Column.of(pairs, value))));
    columns.add(varying("the response", Column.of(pairs, response)));
    randomSlope.ifPresent(
        name ->
            NotComputableException.unless(
                column(name).variesWithinSubjects(),
                "a random slope needs " + name + " to vary within subjects"));
    NotComputableException.unless(
        names.stream().allMatch(name -> degreesOfFreedom(name) >= 1),
        "needs more subjects or pairs than it has effects");
    addProducts(pairs);
  }

  List<String> names() {
    return names;
  }

  Optional<String> randomSlope() {
    return randomSlope;
  }

  /** The columns that have a random effect. */
  int[] randomColumns() {
    return IntStream.concat(IntStream.of(0), randomSlope.stream().mapToInt(names::indexOf))
        .toArray();
  }

  int pairCount() {
    return pairCount;
  }

  int subjectCount() {
    return bySubject.length;
  }

  /**
   * The sum, over one subject's pairs, of each column times each other. The caller must not change
   * it.
   */
  double[][] products(int subject) {
    return bySubject[subject];
  }

  double responseCentre() {
    return columns.get(names.size()).centre();
  }

  double responseScale() {
    return columns.get(names.size()).scale();
  }

  int degreesOfFreedom(String name) {
    int within =
        (int) names.stream().filter(effect -> column(effect).variesWithinSubjects()).count();
    return column(name).variesWithinSubjects() && !randomSlope.equals(Optional.of(name))
        ? pairCount - subjectCount() - within
        : subjectCount() - (names.size() - within);
  }

  /**
   * The weights of the standardised effects that give the same sum as these of the original ones.
   */
  RealVector standardised(Map<String, Double> weights) {
    if (weights.isEmpty() || !names.containsAll(weights.keySet())) {
      throw new IllegalArgumentException(
          "The model's effects are " + names + ", not " + weights.keySet());
    }
    double intercept = weights.getOrDefault(MixedModel.INTERCEPT, 0.0);
    return MatrixUtils.createRealVector(
        names.stream()
            .mapToDouble(
                name ->
                    (weights.getOrDefault(name, 0.0) - intercept * column(name).centre())
                        / column(name).scale())
            .toArray());
  }

  /** Converts a covariance of the standardised random effects. */
  RealMatrix inOriginalUnits(RealMatrix covariance) {
    RealMatrix change = MatrixUtils.createRealIdentityMatrix(covariance.getRowDimension());
    randomSlope
        .map(this::column)
        .ifPresent(
            slope ->
                change.setColumn(
                    1, new double[] {-slope.centre() / slope.scale(), 1 / slope.scale()}));
    return change
        .multiply(covariance)
        .multiplyTransposed(change)
        .scalarMultiply(Quantiles.square(responseScale()));
  }

  /** What standardising added to the restricted log-likelihood. */
  double logOfScales() {
    return (pairCount - names.size()) * Math.log(responseScale())
        + names.stream().mapToDouble(name -> Math.log(column(name).scale())).sum();
  }

  private Column column(String name) {
    return columns.get(names.indexOf(name));
  }

  private static Column varying(String name, Column column) {
    NotComputableException.unless(column.scale() > 0, name + " does not vary");
    return column;
  }

  private void addProducts(Pairs pairs) {
    int width = columns.size();
    Arrays.setAll(bySubject, subject -> new double[width][width]);
    double[] row = new double[width];
    for (int pair = 0; pair < pairCount; pair++) {
      for (int at = 0; at < width; at++) {
        row[at] = columns.get(at).standardised(pair);
      }
      double[][] sums = bySubject[pairs.subject(pair)];
      for (int first = 0; first < width; first++) {
        for (int second = 0; second < width; second++) {
          sums[first][second] += row[first] * row[second];
        }
      }
    }
  }
}
