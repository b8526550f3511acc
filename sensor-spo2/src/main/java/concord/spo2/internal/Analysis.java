package concord.spo2.internal;

/** Works through one unbroken stretch of light. Nothing is ever filtered across a gap. */
interface Analysis {

  /** Takes the next light, at a time counted from the start of the stretch. */
  void next(double seconds, Light light);
}
