package concord.spo2.internal;

import java.util.ArrayDeque;
import java.util.Deque;

/** Where the latest light was sampled too coarsely to time an upstroke by. */
final class SamplingGaps {
  /** An upstroke lasts about a tenth of a second. This allows for a dropped frame at 30 Hz. */
  private static final double FINEST_SECONDS = 0.075;

  private final boolean everywhere;
  private final Deque<Hole> recent = new ArrayDeque<>();
  private double lastSeconds;

  private record Hole(double from, double to) {}

  /** {@code everywhere} is for light that was rebuilt from a few samples a second. */
  SamplingGaps(boolean everywhere) {
    this.everywhere = everywhere;
  }

  void sampledAt(double seconds) {
    if (seconds - lastSeconds > FINEST_SECONDS) {
      recent.add(new Hole(lastSeconds, seconds));
      while (recent.element().to() < seconds - Trace.LENGTH.toSeconds()) {
        recent.remove();
      }
    }
    lastSeconds = seconds;
  }

  boolean blur(double upstrokeSeconds) {
    for (Hole hole : recent) {
      if (upstrokeSeconds > hole.from() - FINEST_SECONDS
          && upstrokeSeconds < hole.to() + FINEST_SECONDS) {
        return true;
      }
    }
    return everywhere;
  }
}
