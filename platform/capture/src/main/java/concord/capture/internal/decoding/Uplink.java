package concord.capture.internal.decoding;

/** The way from a decoder back to its device. */
public interface Uplink {
  /** For files, and for journals that are decoded again. */
  Uplink NONE = bytes -> {};

  /** Sends a request. */
  void send(byte[] bytes);

  /** Acknowledges data. That promises that the data is stored, so by default nothing is sent. */
  default void reply(byte[] bytes) {}
}
