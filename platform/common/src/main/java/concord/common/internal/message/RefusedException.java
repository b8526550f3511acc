package concord.common.internal.message;

import org.jspecify.annotations.Nullable;

/** Work that cannot be done. The message is for the user: it names the cause and the remedy. */
public class RefusedException extends RuntimeException {

  public RefusedException(String message) {
    super(message);
  }

  public RefusedException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }

  /** The refusal of a stored file that a later release wrote. */
  public static RefusedException newerFormat(Object file, long found, int known) {
    return new RefusedException(
        "%s has format version %d, but this Concord reads up to version %d. Use a newer Concord."
            .formatted(file, found, known));
  }
}
