package concord.spo2.internal;

import concord.api.DeviceTime;

/** One method at work on one stretch of light. */
interface Analysis {
  /** Takes the next second of the trace's grid, with ambient light taken off. */
  default void add(double[] red, double[] infrared) {}

  /**
   * Reports what is due.
   *
   * @param cleanest the whole trace, or its middle where only that is clean
   */
  void secondEnded(DeviceTime now, Excerpt whole, Excerpt cleanest);

  /** Reports what is held back. */
  default void finish() {}
}
