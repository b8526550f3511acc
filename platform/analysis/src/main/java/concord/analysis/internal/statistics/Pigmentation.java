package concord.analysis.internal.statistics;

import static java.util.stream.Collectors.groupingBy;

import concord.agreement.Accuracy;
import concord.agreement.Interval;
import concord.agreement.MixedModel;
import concord.agreement.NotComputableException;
import concord.agreement.Pairs;
import concord.api.Range;
import concord.common.internal.text.Format;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How the bias depends on skin tone in one range of the reference, by mixed models with a random
 * intercept for each subject. Subjects without the attribute are left out.
 *
 * @param range in words
 * @param per100DegreesIta the bias at any ITA minus that at one 100° lower, and so darker
 */
public record Pigmentation(
    String range, Map<String, Group> monkGroups, @Nullable Bias per100DegreesIta) {
  /** The ranges in which FDA's draft of 2025 judges saturation. */
  private static final List<Map.Entry<String, Range>> SATURATIONS =
      List.of(
          Map.entry("from 70 to 100", new Range(70, 100)),
          Map.entry("from 70 to 85", new Range(70, 85)),
          Map.entry("above 85", new Range(Math.nextUp(85.0), Double.POSITIVE_INFINITY)));

  /** An estimate with its {@linkplain MixedModel.Estimate#robustCi robust} interval. */
  public record Bias(double estimate, @Nullable Interval ci) {
    static Bias of(MixedModel.Estimate found) {
      return new Bias(found.estimate(), found.robustCi());
    }
  }

  /** {@code bias} is null where the model cannot be fitted. */
  public record Group(int n, int subjects, @Nullable Bias bias, double arms) {}

  /** One subject's mean error, at the mean of their angles. */
  public record SubjectBias(String subject, double itaDegrees, double bias) {}

  /** Of the subjects who have an ITA. */
  public static List<SubjectBias> ofEachSubject(Evidence evidence) {
    Evidence withIta = having(evidence, StandardAttribute.ITA);
    Pairs pairs = withIta.pairs();
    List<Optional<Double>> angles =
        withIta.read(StandardAttribute.ITA.key(), StandardAttribute::number);
    return IntStream.range(0, pairs.size())
        .boxed()
        .collect(groupingBy(pairs::subject, TreeMap::new, Collectors.toList()))
        .entrySet()
        .stream()
        .map(
            own ->
                new SubjectBias(
                    pairs.subjects().get(own.getKey()),
                    own.getValue().stream()
                        .mapToDouble(pair -> angles.get(pair).orElseThrow())
                        .average()
                        .orElseThrow(),
                    own.getValue().stream().mapToDouble(pairs::difference).average().orElseThrow()))
        .toList();
  }

  /**
   * Empty if no subject has a skin tone or an ITA. What cannot be computed is told to {@code
   * warnings}.
   */
  public static List<Pigmentation> of(Evidence evidence, Consumer<String> warnings) {
    if (having(evidence, StandardAttribute.SKIN_TONE).pairs().size()
            + having(evidence, StandardAttribute.ITA).pairs().size()
        == 0) {
      return List.of();
    }
    for (StandardAttribute attribute :
        List.of(StandardAttribute.SKIN_TONE, StandardAttribute.ITA)) {
      int lacking = evidence.pairs().size() - having(evidence, attribute).pairs().size();
      if (lacking > 0 && lacking < evidence.pairs().size()) {
        warnings.accept(
            "pigmentation: it leaves out %s whose %s is missing or not %s"
                .formatted(Format.count(lacking, "pair"), attribute.key(), attribute.expected()));
      }
    }
    return (evidence.isSaturation()
            ? SATURATIONS
            : List.of(Map.entry("all values", evidence.referenceRange())))
        .stream()
            .map(range -> in(range.getKey(), evidence.within(range.getValue()), warnings))
            .toList();
  }

  /**
   * Empty if the model has not converged. Throws {@link NotComputableException} if it cannot be
   * fitted.
   */
  public static Optional<Bias> overIta(Evidence withIta) {
    String ita = StandardAttribute.ITA.key();
    MixedModel model =
        CovariateModel.of(withIta, List.of(new Grouping(ita, List.of())), Optional.empty()).model();
    return model.hasConverged()
        ? Optional.of(Bias.of(model.contrast(Map.of(ita, 100.0))))
        : Optional.empty();
  }

  private static Pigmentation in(String range, Evidence evidence, Consumer<String> warnings) {
    Evidence withTone = having(evidence, StandardAttribute.SKIN_TONE);
    Map<String, MixedModel.Estimate> biases =
        attempt(withTone, Pigmentation::byMonkGroup, warnings).orElse(Map.of());
    Map<String, Group> groups = new LinkedHashMap<>();
    Grouping.MONK
        .split(withTone)
        .forEach(
            (name, group) ->
                groups.put(
                    name,
                    new Group(
                        group.pairs().size(),
                        group.pairs().subjects().size(),
                        Optional.ofNullable(biases.get(name)).map(Bias::of).orElse(null),
                        Accuracy.of(group.pairs()).arms())));
    return new Pigmentation(
        range,
        groups,
        attempt(having(evidence, StandardAttribute.ITA), Pigmentation::overIta, warnings)
            .orElse(null));
  }

  private static Optional<Map<String, MixedModel.Estimate>> byMonkGroup(Evidence withTone) {
    return Optional.of(CovariateModel.of(withTone, List.of(Grouping.MONK), Optional.empty()))
        .filter(found -> found.model().hasConverged())
        .map(found -> found.biasByGroup().get(Grouping.MONK.attribute()));
  }

  private static <T> Optional<T> attempt(
      Evidence evidence, Function<Evidence, Optional<T>> model, Consumer<String> warnings) {
    if (evidence.pairs().size() == 0) {
      return Optional.empty();
    }
    try {
      Optional<T> found = model.apply(evidence);
      if (found.isEmpty()) {
        warnings.accept("pigmentation: a model has not converged, and is left out");
      }
      return found;
    } catch (NotComputableException reason) {
      warnings.accept("pigmentation: " + reason.getMessage());
      return Optional.empty();
    }
  }

  private static Evidence having(Evidence evidence, StandardAttribute attribute) {
    List<Optional<String>> values = evidence.read(attribute.key(), attribute::read);
    return evidence.where(pair -> values.get(pair).isPresent());
  }
}
