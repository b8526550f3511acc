package concord.api;

import java.util.Locale;

/** The side of a comparison on which a device usually stands. */
public enum Role {
  /** A device under test. */
  SENSOR,
  /** A device to compare against. */
  REFERENCE;

  /** The name used in files and tables. */
  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }
}
