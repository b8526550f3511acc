package concord.nonin.internal;

import java.util.Optional;

/** The colour of the perfusion light, which frames show for only a moment of each beat. */
final class Perfusion {
  private static final int RED = 0x04;
  private static final int YELLOW = 0x06;

  /** Longer than a beat of a very slow pulse. */
  private static final int HELD_FRAMES = 3 * FrameFormat.FRAMES_A_SECOND;

  private int colour;
  private int framesLeft;

  void frame(int status) {
    if ((status & YELLOW) != 0) {
      colour = status & YELLOW;
      framesLeft = HELD_FRAMES;
    } else if (framesLeft > 0 && --framesLeft == 0) {
      colour = 0;
    }
  }

  Optional<Condition> condition() {
    return switch (colour) {
      case RED -> Optional.of(Condition.LOW_PERFUSION);
      case YELLOW -> Optional.of(Condition.MARGINAL_PERFUSION);
      default -> Optional.empty();
    };
  }
}
