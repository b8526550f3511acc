package concord.ptco2.internal;

import concord.api.CalibrationCurve;
import concord.api.CalibrationModel;
import concord.api.CalibrationPoint;
import concord.api.Quantity;
import concord.signal.calibration.LeastSquares;
import concord.signal.calibration.Level;
import concord.signal.calibration.ModelParameters;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;

/**
 * The laws that tie lifetime to oxygen pressure. Each is fitted by least squares in the lifetime,
 * where the noise is.
 */
enum QuenchingModel implements CalibrationModel {
  TWO_SITE("two-site", "tau / tau0 = f / (1 + k1 p) + (1 - f) / (1 + k2 p)", 5),
  STERN_VOLMER("stern-volmer", "tau0 / tau = 1 + k p", 2);

  /** Over less than this, a slope would be fitted to the drift of the film. */
  private static final double MIN_DEGREES = 2;

  private static final String UNQUENCHED = "tau0_us";
  private static final String AT_DEGREES = "at_celsius";
  private static final String LIFETIME_SLOPE = "tau0_share_per_celsius";
  private static final String QUENCHING_SLOPE = "k_share_per_celsius";

  private final String id;
  private final String formula;
  private final int fewestLevels;

  QuenchingModel(String id, String formula, int fewestLevels) {
    this.id = id;
    this.formula = formula;
    this.fewestLevels = fewestLevels;
  }

  @Override
  public String id() {
    return id;
  }

  @Override
  public String formula() {
    return formula;
  }

  @Override
  public int fewestLevels() {
    return fewestLevels;
  }

  @Override
  public Map<String, Double> fit(List<CalibrationPoint> points) {
    Search search = new Search(points);
    double[] best = LeastSquares.fit(points, search::miss, search.starts());
    Film film = search.film(best);
    Map<String, Double> parameters = new LinkedHashMap<>();
    parameters.put(UNQUENCHED, film.unquenchedUs());
    if (this == TWO_SITE) {
      boolean inOrder = film.first() >= film.second();
      parameters.put("f", inOrder ? film.share() : 1 - film.share());
      parameters.put("k1_per_mmhg", Math.max(film.first(), film.second()));
      parameters.put("k2_per_mmhg", Math.min(film.first(), film.second()));
    } else {
      parameters.put("k_per_mmhg", film.first());
    }
    if (search.atDegrees.isPresent()) {
      parameters.put(AT_DEGREES, search.atDegrees.getAsDouble());
      parameters.put(LIFETIME_SLOPE, best[best.length - 2]);
      parameters.put(QUENCHING_SLOPE, best[best.length - 1]);
    }
    return parameters;
  }

  @Override
  public CalibrationCurve curve(Map<String, Double> values) {
    ModelParameters parameters = new ModelParameters(values);
    double unquenchedUs = parameters.atLeastZero(UNQUENCHED);
    Film film =
        this == TWO_SITE
            ? new Film(
                unquenchedUs,
                parameters.get("f", 0, 1),
                parameters.atLeastZero("k1_per_mmhg"),
                parameters.atLeastZero("k2_per_mmhg"))
            : new Film(unquenchedUs, 1, parameters.atLeastZero("k_per_mmhg"), 0);
    CalibrationCurve curve =
        parameters.has(AT_DEGREES)
            ? new WithTemperature(
                film,
                parameters.get(AT_DEGREES),
                parameters.get(LIFETIME_SLOPE),
                parameters.get(QUENCHING_SLOPE))
            : (lifetimeUs, conditions) -> film.mmHg(lifetimeUs);
    parameters.refuseUnread();
    return curve;
  }

  private record WithTemperature(
      Film film, double atDegrees, double lifetimeSlope, double quenchingSlope)
      implements CalibrationCurve {
    @Override
    public double value(double lifetimeUs, Map<Quantity, Double> conditions) {
      return film.warmer(
              conditions.getOrDefault(Quantity.TEMPERATURE, atDegrees) - atDegrees,
              lifetimeSlope,
              quenchingSlope)
          .mmHg(lifetimeUs);
    }

    @Override
    public Set<Quantity> correctsFor() {
      return Set.of(Quantity.TEMPERATURE);
    }
  }

  /**
   * The optimiser's view of a film. Squares keep each k from going below 0, and a squared sine
   * keeps f within 0 and 1.
   */
  private final class Search {
    private final double longestUs;
    private final double highestMmHg;
    private final OptionalDouble atDegrees;

    Search(List<CalibrationPoint> points) {
      longestUs = points.stream().mapToDouble(CalibrationPoint::raw).max().orElseThrow();
      highestMmHg = points.stream().mapToDouble(CalibrationPoint::reference).max().orElseThrow();
      atDegrees =
          Level.separates(points, Quantity.TEMPERATURE, MIN_DEGREES)
                  || Level.interleaves(points, Quantity.TEMPERATURE, MIN_DEGREES)
              ? OptionalDouble.of(
                  Math.rint(
                      new Level(points)
                          .mean(point -> Level.condition(point, Quantity.TEMPERATURE))))
              : OptionalDouble.empty();
    }

    List<double[]> starts() {
      List<double[]> films =
          QuenchingModel.this == TWO_SITE
              ? List.of(
                  new double[] {1, 2, 1.1, 0.5},
                  new double[] {1.2, 4, 0.7, 1},
                  new double[] {1, 1.5, 1.3, 0.1})
              : List.<double[]>of(new double[] {1, 1.5});
      return films.stream()
          .map(film -> Arrays.copyOf(film, film.length + (atDegrees.isPresent() ? 2 : 0)))
          .toList();
    }

    Film film(double[] guess) {
      double first = guess[1] * guess[1] / highestMmHg;
      return QuenchingModel.this == TWO_SITE
          ? new Film(
              guess[0] * longestUs,
              Math.pow(Math.sin(guess[2]), 2),
              first,
              guess[3] * guess[3] / highestMmHg)
          : new Film(guess[0] * longestUs, 1, first, 0);
    }

    double miss(double[] guess, CalibrationPoint point) {
      Film film = film(guess);
      if (atDegrees.isPresent()) {
        film =
            film.warmer(
                Level.condition(point, Quantity.TEMPERATURE) - atDegrees.getAsDouble(),
                guess[guess.length - 2],
                guess[guess.length - 1]);
      }
      return film.lifetimeUs(point.reference()) - point.raw();
    }
  }
}
