package concord.client.analysis;

/** What counts as one pair. */
public enum PairingMode {
  /** Chosen from the data. */
  AUTO,
  /** A test value, and the reference value nearest in time. */
  NEAREST,
  /** A test value, and the mean of the reference over the period that it covers. */
  MEAN,
  /** The same with the median. */
  MEDIAN,
  /** The same with the commonest value. */
  MODE,
  /** A blood result, and the mean of the test around its draw. */
  DRAW,
  /** The two means over a stretch in which the reference is steady. */
  PLATEAU
}
