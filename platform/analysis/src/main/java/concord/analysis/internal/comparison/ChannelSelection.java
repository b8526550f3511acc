package concord.analysis.internal.comparison;

import concord.analysis.internal.index.NamedChannel;
import concord.analysis.internal.index.Series;
import concord.api.Quantity;
import concord.common.internal.message.RefusedException;
import concord.common.internal.message.Spelling;
import concord.study.internal.event.Manifest;
import concord.study.internal.state.Phase;
import concord.study.internal.state.StudyState;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The channels that a request names, checked for being comparable.
 *
 * @param inScope the recordings of the test that were asked for
 */
record ChannelSelection(
    NamedChannel test, NamedChannel reference, boolean sameUnit, Predicate<Manifest> inScope) {
  /** What a sensor gives before it is calibrated. */
  private static final Set<Quantity> RAW =
      Set.of(Quantity.RATIO, Quantity.LIFETIME, Quantity.INTENSITY);

  static ChannelSelection of(ComparisonPlan request, StudyState state, List<Series> all) {
    if (request.test().equals(request.reference())) {
      throw new RefusedException(
          "The test and the reference are both "
              + request.test()
              + ". Name two different channels.");
    }
    Scope scope = request.scope();
    scope.subjects().forEach(state::subject);
    List<String> ids = scope.recordings().stream().map(id -> state.recording(id).id()).toList();
    // Gas in a chamber must not be pooled with people.
    boolean hasPeople =
        ids.isEmpty()
            && all.stream()
                .anyMatch(
                    series ->
                        !series.run().manifest().isBench()
                            && request.test().endsWith(series.name()));
    Predicate<Manifest> bySubject =
        manifest ->
            scope.subjects().isEmpty()
                ? !(hasPeople && manifest.isBench())
                : scope.subjects().contains(manifest.subject());
    Predicate<Manifest> inScope =
        bySubject.and(manifest -> ids.isEmpty() || ids.contains(manifest.id()));
    NamedChannel test = NamedChannel.of(request.test(), all, inScope);
    NamedChannel reference = NamedChannel.of(request.reference(), all, bySubject);
    checkPhases(scope, state, test);
    boolean sameUnit =
        test.quantity().unit().equals(reference.quantity().unit())
            && test.inverted() == reference.inverted()
            && (!test.quantity().unit().isEmpty() || test.quantity().equals(reference.quantity()));
    if (!sameUnit
        && !request.correlationOnly()
        && !isRaw(test.quantity())
        && !isRaw(reference.quantity())) {
      throw new RefusedException(
          "%s is in %s but %s is in %s. Limits of agreement need the same unit; --correlation-only gives correlation and trend."
              .formatted(
                  test.name(),
                  test.quantity().unit(),
                  reference.name(),
                  reference.quantity().unit()));
    }
    return new ChannelSelection(test, reference, sameUnit && !request.correlationOnly(), inScope);
  }

  /** One unit does not make one quantity. */
  Optional<String> doubt() {
    Quantity first = test.quantity();
    Quantity second = reference.quantity();
    return !sameUnit || first.monitoredAs().equals(second.monitoredAs())
        ? Optional.empty()
        : Optional.of(
            "The test measures %s and the reference %s. Check that these are the channels you mean."
                .formatted(first.label(), second.label()));
  }

  /**
   * Subjects who lack the test would otherwise drop out unseen, as when a site named it otherwise.
   */
  Optional<String> untested() {
    List<String> tested = subjects(test).toList();
    List<String> others = subjects(reference).filter(code -> !tested.contains(code)).toList();
    return Optional.of(others)
        .filter(codes -> !codes.isEmpty())
        .map(
            codes ->
                "Left out for having %s but no %s: %s."
                    .formatted(reference.name(), test.name(), String.join(", ", codes)));
  }

  static Stream<String> subjects(NamedChannel channel) {
    return channel.series().stream().map(series -> series.run().manifest().subject()).distinct();
  }

  private static boolean isRaw(Quantity quantity) {
    return RAW.contains(quantity) || quantity.unit().isEmpty();
  }

  private static void checkPhases(Scope scope, StudyState state, NamedChannel test) {
    List<String> known =
        test.series().stream()
            .flatMap(series -> state.recording(series.run().manifest().id()).phases().stream())
            .map(Phase::name)
            .distinct()
            .toList();
    for (String phase : scope.phases()) {
      if (known.stream().noneMatch(phase::equalsIgnoreCase)) {
        throw new RefusedException(
            "Those recordings have no phase '%s'. %s"
                .formatted(phase, Spelling.advice(phase, known)));
      }
    }
  }
}
