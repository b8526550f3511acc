package concord.client.exchange;

import concord.client.common.Formats;

/**
 * What a push did, in resources.
 *
 * @param refused those that the server turned down or gave no clear answer to. The next push tries
 *     them again wherever that is safe
 */
public record PushResult(long created, long amended, long retracted, long unchanged, long refused) {
  /** A sentence with all counts but that of the refused resources. */
  public String describe() {
    return "%s new, %s amended, %s retracted, %s already there."
        .formatted(
            Formats.count(created, "resource"),
            Formats.number(amended),
            Formats.number(retracted),
            Formats.number(unchanged));
  }
}
