package concord.client.common;

import org.jspecify.annotations.Nullable;

/**
 * Work that Concord could not do, or refused to do. The message is meant for the user: it names the
 * cause and the remedy.
 */
public class ConcordException extends RuntimeException {
  public ConcordException(String message) {
    super(message);
  }

  public ConcordException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
