package concord.core.internal.support;

import org.jspecify.annotations.Nullable;

/** Work that cannot be done. The message is for the user: it names the cause and the remedy. */
public class Refusal extends RuntimeException {

  public Refusal(String message) {
    super(message);
  }

  public Refusal(String message, @Nullable Throwable cause) {
    super(message, cause);
  }

  /** The refusal of a stored file that a later release wrote. */
  public static Refusal newerFormat(Object file, long found, int known) {
    return new Refusal(
        "%s has format version %d, but this Concord reads up to version %d. Use a newer Concord."
            .formatted(file, found, known));
  }
}
