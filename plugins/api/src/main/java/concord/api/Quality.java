package concord.api;

import java.util.Locale;

/** How far a sample can be trusted, from best to worst. */
public enum Quality {
  /** Fit for statistics. */
  GOOD,
  /** A measurement, but the device or the decoder doubts it. */
  QUESTIONABLE,
  /** Not a measurement, whatever number came with it. */
  INVALID,
  /** There was no number. */
  MISSING;

  /** The worse of this and another. */
  public Quality worst(Quality other) {
    return compareTo(other) >= 0 ? this : other;
  }

  /** The name used in files and tables. */
  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }
}
