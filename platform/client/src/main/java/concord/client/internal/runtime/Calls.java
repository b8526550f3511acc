package concord.client.internal.runtime;

import static java.util.Objects.requireNonNull;

import concord.client.common.ConcordException;
import concord.client.common.PermissionException;
import concord.client.common.UnexpectedException;
import concord.common.internal.message.RefusedException;
import concord.common.internal.text.Format;
import concord.study.internal.folder.StudyLog;
import concord.study.internal.state.AccessException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Optional;

/** Runs work for a caller of the API, who sees only {@link ConcordException}s. */
public final class Calls {
  /** Work with a result. */
  public interface Call<T> {
    T call() throws IOException, InterruptedException;
  }

  /** Work without a result. */
  public interface Task {
    void run() throws IOException, InterruptedException;
  }

  private Calls() {}

  /** For work outside any study. */
  public static <T> T call(Call<T> work) {
    return call(Optional.empty(), work);
  }

  /** A defect goes into the log. */
  public static <T> T call(Optional<StudyLog> log, Call<T> work) {
    try {
      return work.call();
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw translate(interrupted, log);
    } catch (IOException | RuntimeException | LinkageError failure) {
      throw translate(failure, log);
    }
  }

  public static void run(Optional<StudyLog> log, Task work) {
    call(
        log,
        () -> {
          work.run();
          return true;
        });
  }

  public static ConcordException translate(Throwable thrown, Optional<StudyLog> log) {
    Throwable failure =
        thrown instanceof UncheckedIOException wrapped
            ? requireNonNull(wrapped.getCause())
            : thrown;
    if (failure instanceof ConcordException known) {
      return known;
    } else if (failure instanceof AccessException denied) {
      return new PermissionException(String.valueOf(denied.getMessage()), denied.needsLogIn());
    } else if (failure instanceof RefusedException) {
      return new ConcordException(String.valueOf(failure.getMessage()), failure);
    } else if (failure instanceof IOException io) {
      return new ConcordException(Format.fault(io) + ".", io);
    } else if (failure instanceof InterruptedException) {
      return new ConcordException("The work was interrupted.", failure);
    }
    boolean logged =
        log.isPresent()
            && log.get().write("Unexpected error in Concord " + Installation.VERSION, failure);
    return new UnexpectedException(
        failure, logged ? log.get().file().toAbsolutePath().normalize() : null);
  }
}
