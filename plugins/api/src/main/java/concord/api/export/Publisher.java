package concord.api.export;

import java.io.Closeable;
import java.io.IOException;
import java.util.Optional;

/**
 * Sends a study to a server, for {@code concord push}. Publish it as a Declarative Services
 * component.
 */
public interface Publisher {
  String id();

  /** An {@link IOException}'s message, here and from the delivery, is shown to the user. */
  Delivery open(Destination destination) throws IOException;

  /** Reads from the same kind of server, if it can. */
  default Optional<Fetcher> fetcher(Destination source) throws IOException {
    return Optional.empty();
  }

  /** A connection to one server. */
  interface Delivery extends Closeable {
    /**
     * Sends what the server does not have yet, and amends what has changed. May be called again as
     * a recording grows.
     */
    Counts send(StudyData study) throws IOException;

    /**
     * Tells the server that these subjects have withdrawn, and retracts what it has of theirs that
     * the study has since changed or excluded. The data is for comparing only: no value of it may
     * be sent.
     */
    default Counts withdraw(StudyData withdrawn) throws IOException {
      return new Counts(0, 0, 0, 0, 0);
    }
  }

  /**
   * Of resources. {@code refused} ones were turned down by the server, and are tried again next
   * time.
   */
  record Counts(long created, long amended, long retracted, long unchanged, long refused) {}
}
