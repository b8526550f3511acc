package concord.study.internal.clock;

/** The last three readings of a clock, which tell one that was garbled from a true jump. */
final class RecentReadings {
  /** A clock that shows whole seconds may seem to stand still, and then step by this. */
  private static final long MIN_STEP_MICROS = 1_000_000;

  /** Rows that lie further apart follow no pace that could vouch for one of them. */
  private static final long MAX_STEP_MICROS = 300_000_000;

  private long third;
  private long second;
  private long last;
  private int count;

  void add(long micros) {
    third = second;
    second = last;
    last = micros;
    count = Math.min(3, count + 1);
  }

  /** Forgets the last if it is out of order, and this one carries on from the two before it. */
  boolean dropsStrayBefore(long micros) {
    long step = Math.max(MIN_STEP_MICROS, second - third);
    boolean stray =
        count == 3
            && (last < second || last > micros)
            && step <= MAX_STEP_MICROS
            && micros >= second
            && micros - second <= 3 * step;
    if (stray) {
      last = second;
      second = third;
      count--;
    }
    return stray;
  }
}
