package concord.analysis.internal.statistics;

import concord.agreement.Pairs;
import concord.api.Quantity;
import java.util.Optional;

/**
 * Pairs, and what is known about them.
 *
 * @param changes of both methods from one time to a later one
 */
public record Evidence(
    Pairs pairs,
    Pairs changes,
    Quantity test,
    Quantity reference,
    boolean sameUnit,
    Standard standard,
    Attributes attributes) {
  /** What the reference is, for criteria that ask for co-oximetry. */
  public enum Standard {
    CO_OXIMETRY,
    OTHER_BLOOD,
    OTHER_DEVICE,
    UNKNOWN
  }

  /** Such as the skin tone of a pair's subject. */
  public interface Attributes {
    Optional<String> of(String attribute, int pair);
  }
}
