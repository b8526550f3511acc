package concord.client.analysis;

/**
 * How a result stands against one line of a set of criteria. It is no claim of conformity.
 *
 * @param set the name of the set, such as {@code fda-2013}
 * @param reason the figure that was judged, or why there is none
 */
public record CriterionResult(String set, String criterion, Verdict verdict, String reason) {
  /** A line that is not assessable has been neither met nor failed. */
  public enum Verdict {
    MET,
    NOT_MET,
    NOT_ASSESSABLE
  }
}
