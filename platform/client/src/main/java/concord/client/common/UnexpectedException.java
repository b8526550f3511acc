package concord.client.common;

import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A defect in Concord. The cause is the original failure. */
public final class UnexpectedException extends ConcordException {
  private final @Nullable Path log;

  /** {@code log} is the file that has the stack trace, or null if none has. */
  public UnexpectedException(Throwable cause, @Nullable Path log) {
    super(
        "Concord failed with "
            + cause
            + ". This is a defect in Concord; please report it."
            + (log == null ? "" : " The details are in " + log + "."),
        cause);
    this.log = log;
  }

  /** The study's log. Empty for work outside a study, or if the log could not be written. */
  public Optional<Path> log() {
    return Optional.ofNullable(log);
  }
}
