package concord.client.analysis;

/** One of the two devices in a comparison. */
public enum ComparedDevice {
  TEST,
  REFERENCE
}
