package concord.api.export;

import concord.api.Attachment;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Where a study is pushed, and how. The platform has already checked that it may go there. */
public interface Destination {
  URI server();

  /**
   * For a health record, each subject's chart. Empty for a research server, which takes the study
   * as it is.
   */
  Optional<Map<String, Chart>> charts();

  Optional<Credentials> credentials();

  /** Certificates, in PEM or DER, of private authorities that TLS is to trust as well. */
  default Optional<Attachment> authorities() {
    return Optional.empty();
  }

  /**
   * A file, perhaps absent, that only this delivery uses, and that is still there after a crash.
   */
  Path receipts();

  /**
   * If present, nothing may be sent or stored; what would be sent goes here, one resource at a
   * time.
   */
  Optional<Consumer<String>> dryRun();

  /**
   * The most resources in one Bundle, if the user has said. Otherwise the publisher finds a size
   * that the server takes.
   */
  default Optional<Integer> bundleSize() {
    return Optional.empty();
  }

  /** Whether nothing will be written, so that a log-in need only ask to read. */
  default boolean isReadOnly() {
    return false;
  }

  /** For one request. */
  Duration timeout();

  void warn(String message);

  /** Logical ids on the server. */
  record Chart(String patient, Optional<String> encounter, Optional<String> practitioner) {}

  /** How the client proves who it is. */
  sealed interface Credentials {}

  /** A token that was got elsewhere. It is asked for anew when the server refuses it. */
  record Bearer(Supplier<String> token) implements Credentials {}

  /** SMART Backend Services, with a private key as a JWK or in PKCS #8 PEM. */
  record Smart(
      String clientId, Attachment privateKey, Optional<String> keyId, Optional<String> scope)
      implements Credentials {}

  /**
   * Whether secrets and health data may be sent to an address: it has TLS, or is on this machine.
   */
  static boolean isProtected(URI address) {
    String host = String.valueOf(address.getHost());
    return address.getHost() != null
        && ("https".equalsIgnoreCase(address.getScheme())
            || ("http".equalsIgnoreCase(address.getScheme())
                && host.matches("(?i)localhost|127(\\.\\d{1,3}){3}|\\[::1]")));
  }
}
