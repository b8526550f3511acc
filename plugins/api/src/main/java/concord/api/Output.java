package concord.api;

/**
 * Where a decoder puts its results. The platform implements it and adds the time of arrival.
 *
 * <p>Each message (a line, a frame) is either accepted or rejected, once, so that the counts add up
 * to what the device sent.
 */
public interface Output {
  /** Drops everything. */
  @SuppressWarnings("ClassInitializationDeadlock") // Nothing else ever touches that class.
  Output DISCARD = new Discard();

  /**
   * A message was understood. Call this before emitting what the message holds.
   *
   * <p>Comparing these stamps with their arrival is how the platform learns the device's clock, so
   * a value computed seconds later still lands at the right time. When the clock restarts, emit
   * everything timed by the old clock before accepting a stamp from the new one.
   *
   * @param sent the device's clock when it sent the message, or {@link DeviceTime#NONE}
   */
  void accepted(DeviceTime sent);

  /** A message could not be used. */
  void rejected(Rejection rejection);

  /** A trend value. */
  void sample(Sample sample);

  /** A block of evenly spaced values. */
  void waveform(Waveform waveform);

  /** Something that is not a measurement. */
  void event(Event event);

  /** Answers the device, once all it has sent is safe on disk. Does nothing for a file. */
  void reply(byte[] bytes);

  /**
   * Sends the device a request. Unlike a {@link #reply} it promises nothing about stored data, so
   * it also goes out during a preview, and during a probe that the user has allowed to send.
   */
  default void send(byte[] bytes) {
    reply(bytes);
  }
}
