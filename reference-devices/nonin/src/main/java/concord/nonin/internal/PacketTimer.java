package concord.nonin.internal;

/**
 * The timer that counts packets, and so shows those of which no byte came. Not every model may keep
 * one, so it is believed only after it has been seen to run.
 */
final class PacketTimer {
  private static final int WRAP = 1 << 14;
  private static final int STEPS_TO_BELIEVE = 3;

  /** A larger step may be an oximeter that began again. The arrival times show such a pause. */
  private static final int MAX_LOST = 30;

  private int last;
  private int evenSteps;

  /** How many packets were lost, beyond the {@code passed} since the last reading. */
  int lostBefore(int high, int low, long passed) {
    int reading = (high & 0x7f) << 7 | (low & 0x7f);
    long lost = Math.floorMod(reading - last, WRAP) - passed;
    last = reading;
    if (evenSteps >= STEPS_TO_BELIEVE && lost > 0 && lost <= MAX_LOST) {
      return (int) lost;
    }
    evenSteps = lost == 0 ? Math.min(STEPS_TO_BELIEVE, evenSteps + 1) : 0;
    return 0;
  }
}
