package concord.spo2.internal;

/** Takes one unbroken stretch of light. Nothing is ever filtered across a gap. */
interface LightSink {
  /** Takes the next light. Only the differences between the times matter. */
  void next(double seconds, Light light);

  /** The converter ran into its limit just now, which the light that is passed on may not show. */
  default void clipped() {}

  /** The stretch has ended. */
  void finish();
}
