package concord.analysis.internal.statistics;

import concord.agreement.Pairs;
import concord.api.Quantity;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Evidence from formulas. Each pair is of the moment that is its number among its subject's. */
public final class SimulatedEvidence {
  private final Pairs.Builder pairs = Pairs.builder();
  private final List<Map<String, String>> attributes = new ArrayList<>();
  private final List<Long> moments = new ArrayList<>();
  private final Map<String, Long> counts = new HashMap<>();

  public SimulatedEvidence add(
      String subject, Map<String, String> ofSubject, double test, double reference) {
    pairs.add(subject, test, reference);
    attributes.add(ofSubject);
    moments.add(counts.merge(subject, 1L, Long::sum));
    return this;
  }

  /** A moment at which the subject gives no pair. */
  public SimulatedEvidence skip(String subject) {
    counts.merge(subject, 1L, Long::sum);
    return this;
  }

  public Evidence of(Quantity quantity) {
    return new Evidence(
        pairs.build(),
        Pairs.builder().build(),
        quantity,
        quantity,
        true,
        Evidence.Standard.CO_OXIMETRY,
        (name, pair) -> Optional.ofNullable(attributes.get(pair).get(name)),
        new Evidence.Moments(moments::get, 0),
        new Availability(Availability.Basis.ROWS, List.of()),
        Optional.empty(),
        Optional.empty());
  }
}
