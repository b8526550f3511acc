package concord.study.internal.event;

import concord.common.internal.text.Format;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Who made a recording, and under which approval.
 *
 * @param site the title of the study that it was merged from
 * @param digest of every entry about the recording, and so of its files' hashes; what a signature
 *     binds
 */
public record Custody(
    String recordedBy,
    Optional<String> site,
    Optional<Basis> basis,
    String digest,
    List<Signature> signatures) {
  /** The approval and the consent under which it was made. */
  public record Basis(String approval, String protocolVersion, @Nullable String consentForm) {
    public String describe() {
      return "approval %s, protocol version %s, %s"
          .formatted(
              approval,
              protocolVersion,
              consentForm == null ? "consent waived" : "consent form " + consentForm);
    }
  }

  /** {@code superseded} if the recording has been changed since. */
  public record Signature(
      String user, String fullName, String meaning, Instant time, boolean superseded) {
    public String describe(ZoneId zone) {
      return "%s by %s (%s) at %s %s%s"
          .formatted(
              meaning,
              fullName,
              user,
              Format.moment(time, zone),
              zone,
              superseded ? "; SUPERSEDED by a later change" : "");
    }
  }
}
