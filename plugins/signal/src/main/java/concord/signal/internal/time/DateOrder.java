package concord.signal.internal.time;

/** Which comes first in a date that ends with its year. */
public enum DateOrder {
  /** Learnt from a date that can be read only one way. */
  AUTO,
  MDY,
  DMY
}
