package concord.api;

/** Something that a device reported besides measurements. */
public record Event(Kind kind, String text, DeviceTime time) {

  /** What an event means to the platform. Later releases may add kinds. */
  public enum Kind {
    /** Free text, such as a comment from firmware. */
    NOTE,
    /** An alarm began, changed or ended. */
    ALARM,
    /** The operator should be told at once. */
    WARNING,
    /** The text is the device's serial number. */
    SERIAL_NUMBER,
    /** The bytes come from a simulator. Everything derived from them is labelled so. */
    SIMULATED,
    /** How the input is read, where the decoder had to find that out. It must quote no value. */
    DESCRIPTION
  }
}
