package concord.api;

/**
 * One series of values from a device.
 *
 * @param name what users type after the device's name, as in {@code rad8.spo2}
 */
public record Channel(String name, Quantity quantity) {

  public Channel {
    Names.check("channel's name", name);
  }

  /** The channel named after its quantity. */
  public static Channel of(Quantity quantity) {
    return new Channel(quantity.id(), quantity);
  }
}
