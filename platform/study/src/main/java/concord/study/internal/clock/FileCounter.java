package concord.study.internal.clock;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/** A counter in a file, made to run on from zero through its restarts. In microseconds. */
final class FileCounter {
  private final RecentReadings recent = new RecentReadings();
  private @Nullable State last;
  private @Nullable State beforeLast;

  /** {@code shift} turns a count into the time since the first. */
  private record State(long count, long step, long shift, int restarts) {
    /** A restart is taken to have cost one step. */
    State then(long next) {
      return next < count
          ? new State(next, step, shift + count + step - next, restarts + 1)
          : new State(next, next - count, shift, restarts);
    }
  }

  void reading(long count) {
    beforeLast = recent.dropsStrayBefore(count) ? beforeLast : last;
    last = beforeLast == null ? new State(count, 0, -count, 0) : beforeLast.then(count);
    recent.add(count);
  }

  /** The time since the first reading. */
  long elapsed(long count) {
    if (last == null) {
      reading(count);
    }
    return count + requireNonNull(last).shift();
  }

  int restarts() {
    return last == null ? 0 : last.restarts();
  }
}
