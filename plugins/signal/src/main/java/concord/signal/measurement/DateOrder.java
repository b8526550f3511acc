package concord.signal.measurement;

/** Which comes first in a date that ends with its year. */
enum DateOrder {
  /** Learnt from the first date that can be read only one way. */
  AUTO,
  MDY,
  DMY
}
