package concord.client;

import static concord.client.internal.check.Arguments.requireNoNull;

import concord.capture.internal.port.RelayPort;
import concord.client.internal.runtime.StudyContext;
import concord.study.internal.event.Privilege;

/**
 * A {@code bluetooth://} port of a running recording. Whoever holds the radio passes the device's
 * bytes through it.
 */
public final class BluetoothPort {
  private final StudyContext context;
  private final String name;
  private final boolean isUart;
  private final RelayPort relay;

  BluetoothPort(StudyContext context, String name, boolean isUart, RelayPort relay) {
    this.context = context;
    this.name = name;
    this.isUart = isUart;
    this.relay = relay;
  }

  /** What follows {@code bluetooth://}. */
  public String name() {
    return name;
  }

  /**
   * True if it takes the bare bytes of a Nordic UART, and false if a line for each notification of
   * the standard services.
   */
  public boolean isUart() {
    return isUart;
  }

  /**
   * Takes bytes from the device, perhaps none, and returns those that wait to be sent to it.
   *
   * @param connection a number that rises with each new connection, and wherever bytes may have
   *     been lost
   */
  public byte[] exchange(long connection, byte[] received) {
    requireNoNull(connection, received);
    return context.call(
        () -> {
          context.study().require(Privilege.RECORD);
          return relay.exchange(connection, received);
        });
  }

  /** Reports that the radio link broke. */
  public void lose() {
    context.run(
        () -> {
          context.study().require(Privilege.RECORD);
          relay.lose();
        });
  }
}
