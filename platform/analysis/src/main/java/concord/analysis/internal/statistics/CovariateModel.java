package concord.analysis.internal.statistics;

import concord.agreement.MixedModel;
import concord.agreement.Pairs;
import concord.common.internal.message.RefusedException;
import concord.common.internal.text.Format;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A mixed model of the differences on attributes, which are numbers or fall in groups.
 *
 * @param pairs those that have every covariate
 * @param biasByGroup for each covariate that has groups, the bias in each with the other covariates
 *     at their means
 */
public record CovariateModel(
    Pairs pairs, MixedModel model, Map<String, Map<String, MixedModel.Estimate>> biasByGroup) {
  /** As a covariate, this is the reference's value and no attribute. */
  public static final String REFERENCE = "reference";

  /** One covariate's values, of which each pair has one or none. */
  private sealed interface Values {
    boolean has(int pair);
  }

  private record Numbers(List<Optional<Double>> ofPairs) implements Values {
    @Override
    public boolean has(int pair) {
      return ofPairs.get(pair).isPresent();
    }
  }

  private record Groups(Grouping grouping, List<Optional<String>> ofPairs) implements Values {
    @Override
    public boolean has(int pair) {
      return ofPairs.get(pair).isPresent();
    }
  }

  /** Throws {@link NotComputableException} if the pairs cannot support it. */
  public static CovariateModel of(
      Evidence evidence, List<Grouping> covariates, Optional<String> randomSlope) {
    Map<String, Values> values = new LinkedHashMap<>();
    covariates.forEach(covariate -> values.put(covariate.attribute(), values(evidence, covariate)));
    IntPredicate complete =
        values.values().stream()
            .<IntPredicate>map(one -> one::has)
            .reduce(pair -> true, IntPredicate::and);
    int[] kept = IntStream.range(0, evidence.pairs().size()).filter(complete).toArray();
    Pairs pairs = evidence.where(complete).pairs();

    Map<String, double[]> columns = new LinkedHashMap<>();
    Map<String, List<String>> groups = new LinkedHashMap<>();
    values.forEach(
        (name, found) -> {
          if (found instanceof Numbers numbers) {
            columns.put(
                name,
                IntStream.of(kept)
                    .mapToDouble(pair -> numbers.ofPairs().get(pair).orElseThrow())
                    .toArray());
          } else if (found instanceof Groups grouped) {
            List<String> own =
                IntStream.of(kept)
                    .mapToObj(pair -> grouped.ofPairs().get(pair).orElseThrow())
                    .toList();
            List<String> names = grouped.grouping().inOrder(new HashSet<>(own));
            groups.put(name, names);
            // The intercept stands for the first group.
            names.stream()
                .skip(1)
                .forEach(
                    group ->
                        columns.put(
                            effect(name, group),
                            own.stream().mapToDouble(one -> one.equals(group) ? 1 : 0).toArray()));
          }
        });
    MixedModel model = fit(pairs, columns, randomSlope);

    Map<String, Map<String, MixedModel.Estimate>> biases = new LinkedHashMap<>();
    groups.forEach((name, names) -> biases.put(name, biasInEach(model, columns, name, names)));
    return new CovariateModel(pairs, model, biases);
  }

  /** An attribute counts as a number if it has no bands, and most of its values are numbers. */
  private static Values values(Evidence evidence, Grouping covariate) {
    Pairs pairs = evidence.pairs();
    if (covariate.attribute().equals(REFERENCE)) {
      Numbers references =
          new Numbers(
              IntStream.range(0, pairs.size())
                  .mapToObj(pair -> Optional.of(pairs.reference(pair)))
                  .toList());
      return covariate.bands().isEmpty()
          ? references
          : new Groups(
              covariate,
              references.ofPairs().stream()
                  .map(value -> value.map(Format::plain).flatMap(covariate::groupOf))
                  .toList());
    }
    Groups groups = new Groups(covariate, evidence.read(covariate.attribute(), covariate::groupOf));
    long present = count(pairs, groups);
    if (present == 0) {
      throw covariate.absence();
    }
    Numbers numbers = new Numbers(evidence.read(covariate.attribute(), StandardAttribute::number));
    return covariate.bands().isEmpty() && 2 * count(pairs, numbers) > present ? numbers : groups;
  }

  private static long count(Pairs pairs, Values values) {
    return IntStream.range(0, pairs.size()).filter(values::has).count();
  }

  private static MixedModel fit(
      Pairs pairs, Map<String, double[]> columns, Optional<String> randomSlope) {
    if (columns.containsKey(MixedModel.INTERCEPT)) {
      throw new RefusedException(
          "A covariate cannot be named " + MixedModel.INTERCEPT + ". Rename it.");
    }
    if (randomSlope.filter(name -> !columns.containsKey(name)).isPresent()) {
      throw new RefusedException(
          "A random slope needs a numeric covariate, and "
              + randomSlope.get()
              + " is not numeric.");
    }
    MixedModel.Specification model = MixedModel.ofDifferences(pairs);
    for (Map.Entry<String, double[]> column : columns.entrySet()) {
      model = model.withCovariate(column.getKey(), pair -> column.getValue()[pair]);
    }
    return randomSlope.map(model::withRandomSlope).orElse(model).fit();
  }

  private static Map<String, MixedModel.Estimate> biasInEach(
      MixedModel model, Map<String, double[]> columns, String covariate, List<String> groups) {
    Map<String, Double> atMeans = new HashMap<>(Map.of(MixedModel.INTERCEPT, 1.0));
    columns.forEach(
        (name, values) -> atMeans.put(name, DoubleStream.of(values).average().orElseThrow()));
    Map<String, MixedModel.Estimate> biases = new LinkedHashMap<>();
    for (String group : groups) {
      groups.forEach(
          other -> atMeans.replace(effect(covariate, other), other.equals(group) ? 1.0 : 0.0));
      biases.put(group, model.contrast(atMeans));
    }
    return biases;
  }

  private static String effect(String covariate, String group) {
    return covariate + "=" + group;
  }
}
