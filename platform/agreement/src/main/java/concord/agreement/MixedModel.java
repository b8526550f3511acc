package concord.agreement;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.hipparchus.linear.RealVector;
import org.jspecify.annotations.Nullable;

/**
 * A linear mixed model, fitted by restricted maximum likelihood (REML). It has an intercept and
 * covariates as fixed effects, and for each subject a random intercept and perhaps a correlated
 * random slope.
 *
 * <pre>{@code
 * MixedModel model = MixedModel.ofDifferences(pairs).withCovariate("ita", pair -> ita[pair]).fit();
 * Interval over100Degrees = model.contrast(Map.of("ita", 100.0)).robustCi();
 * }</pre>
 *
 * <p>One subject's residuals are taken to be independent, and all to have one variance. Where that
 * is in doubt, use {@link Estimate#robustCi}.
 */
public final class MixedModel {
  /** The name of the first fixed effect. */
  public static final String INTERCEPT = "intercept";

  private final ModelData data;
  private final RemlFit fit;
  private final List<RealVector> withoutEachSubject;

  /**
   * A fixed effect, or a weighted sum of several.
   *
   * @param se the standard error under the model
   * @param df that of the pairs for an effect that varies within subjects and has no random part,
   *     and otherwise that of the subjects
   * @param ci from {@code se} and {@code df}
   * @param robustCi the wider of {@code ci} and the interval of a jackknife over subjects, which
   *     holds also where subjects differ in scatter. It is null if the estimate rests on one
   *     subject
   */
  public record Estimate(
      double estimate, double se, int df, Interval ci, @Nullable Interval robustCi) {}

  /** A model that has not been fitted yet. Immutable. */
  public static final class Specification {
    private final Pairs pairs;
    private final IntToDoubleFunction response;
    private final Map<String, IntToDoubleFunction> covariates;
    private final Optional<String> randomSlope;

    private Specification(
        Pairs pairs,
        IntToDoubleFunction response,
        Map<String, IntToDoubleFunction> covariates,
        Optional<String> randomSlope) {
      this.pairs = pairs;
      this.response = response;
      this.covariates = covariates;
      this.randomSlope = randomSlope;
    }

    /** Adds a fixed effect. {@code value} gives a finite number for the index of each pair. */
    public Specification withCovariate(String name, IntToDoubleFunction value) {
      Map<String, IntToDoubleFunction> more = new LinkedHashMap<>(covariates);
      if (name.equals(INTERCEPT) || more.put(name, value) != null) {
        throw new IllegalArgumentException("The model already has an effect named " + name);
      }
      return new Specification(pairs, response, more, randomSlope);
    }

    /** Gives each subject a slope of their own in a covariate that has been added. */
    public Specification withRandomSlope(String covariate) {
      if (!covariates.containsKey(covariate)) {
        throw new IllegalArgumentException("The model has no covariate named " + covariate);
      }
      return new Specification(pairs, response, covariates, Optional.of(covariate));
    }

    /** Throws {@link NotComputableException} if the data cannot tell the effects apart. */
    public MixedModel fit() {
      return new MixedModel(new ModelData(pairs, response, covariates, randomSlope));
    }
  }

  private MixedModel(ModelData data) {
    this.data = data;
    this.fit = RemlFit.of(data);
    this.withoutEachSubject = fit.effectsWithoutEachSubject();
  }

  /** A model of test minus reference. */
  public static Specification ofDifferences(Pairs pairs) {
    return of(pairs, pairs::difference);
  }

  /** A model of any value of each pair. */
  public static Specification of(Pairs pairs, IntToDoubleFunction response) {
    return new Specification(pairs, response, Map.of(), Optional.empty());
  }

  /** The intercept and each covariate, by name and in order. */
  public Map<String, Estimate> fixed() {
    Map<String, Estimate> effects = new LinkedHashMap<>();
    data.names().forEach(name -> effects.put(name, contrast(Map.of(name, 1.0))));
    return effects;
  }

  /**
   * A weighted sum of fixed effects, by their names. The intercept with the weight 1 makes it a
   * prediction.
   */
  public Estimate contrast(Map<String, Double> weights) {
    RealVector standardised = data.standardised(weights);
    double estimate =
        data.responseScale() * standardised.dotProduct(fit.effects())
            + weights.getOrDefault(INTERCEPT, 0.0) * data.responseCentre();
    double se =
        data.responseScale()
            * Math.sqrt(standardised.dotProduct(fit.covarianceOfEffects().operate(standardised)));
    int df = weights.keySet().stream().mapToInt(data::degreesOfFreedom).min().orElseThrow();
    double margin = Quantiles.t(df) * se;
    return new Estimate(
        estimate,
        se,
        df,
        Interval.around(estimate, margin),
        withoutEachSubject.isEmpty()
            ? null
            : Interval.around(estimate, Math.max(margin, jackknifeMargin(standardised))));
  }

  /** The covariate in which subjects have their own slopes, if there is one. */
  public Optional<String> randomSlope() {
    return data.randomSlope();
  }

  /**
   * The rows of the covariance matrix of the random intercept, where all covariates are zero, and
   * of any random slope.
   */
  public List<List<Double>> randomCovariance() {
    return Stream.of(data.inOriginalUnits(fit.randomCovariance()).getData())
        .map(row -> DoubleStream.of(row).boxed().toList())
        .toList();
  }

  /** The variance of the residuals. With one pair a subject it includes that between subjects. */
  public double varWithin() {
    return fit.residualVariance() * Quantiles.square(data.responseScale());
  }

  /** The restricted log-likelihood, as R's nlme gives it. */
  public double remlLogLikelihood() {
    return fit.logLikelihood() - data.logOfScales();
  }

  /** False if the search found no maximum of the likelihood. The figures must then not be used. */
  public boolean hasConverged() {
    return fit.hasConverged();
  }

  /**
   * Whether a random effect's variance came out as zero, or the two as perfectly correlated. The
   * data then support only a simpler model.
   */
  public boolean isSingular() {
    return fit.isSingular();
  }

  private double jackknifeMargin(RealVector weights) {
    return Quantiles.t(data.degreesOfFreedom(INTERCEPT))
        * data.responseScale()
        * Jackknife.standardError(
            withoutEachSubject.stream().mapToDouble(weights::dotProduct).toArray());
  }
}
