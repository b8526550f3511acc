package concord.client.people;

import static concord.client.internal.check.Arguments.requireNoNull;

import concord.client.common.Request;
import java.util.List;

/** The removal of a subject's data for good. It takes an investigator. */
public final class ErasureRequest extends Request<ErasureRequest> {
  private final String subject;
  private final String reason;
  private boolean namesOnly;
  private List<String> devices = List.of();

  private ErasureRequest(String subject, String reason) {
    super(ErasureRequest.class);
    this.subject = subject;
    this.reason = reason;
  }

  /** Of all raw bytes and values. The reason goes into the ledger, so it must hold no name. */
  public static ErasureRequest of(String subject, String reason) {
    requireNoNull(subject, reason);
    return new ErasureRequest(subject, reason);
  }

  /**
   * Removes only the raw journals that may hold names, such as an analyser's, and keeps all values.
   */
  public ErasureRequest withNamesOnly(boolean only) {
    return with(copy -> copy.namesOnly = only);
  }

  /**
   * Removes only the raw journals of these devices, as of a table with a name in its heading, and
   * keeps all values.
   */
  public ErasureRequest withRawBytesOf(List<String> names) {
    return with(copy -> copy.devices = List.copyOf(names));
  }

  public String subject() {
    return subject;
  }

  public String reason() {
    return reason;
  }

  public boolean namesOnly() {
    return namesOnly;
  }

  public List<String> rawBytesOf() {
    return devices;
  }
}
