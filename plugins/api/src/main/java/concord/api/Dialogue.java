package concord.api;

import java.time.Duration;
import java.util.List;

/** A simulated device's side of one connection, for a device that waits to be asked. */
public interface Dialogue {
  /** That of a device which ignores what it is sent. */
  Dialogue NONE = (elapsed, received) -> List.of();

  /**
   * Takes the host's next bytes, and gives the messages with which the device answers at once.
   *
   * @param elapsed since the simulation began
   */
  List<byte[]> answer(Duration elapsed, byte[] received);

  /**
   * What the device sends of one transmission of {@link Simulator#play}: nothing, unless it has
   * been asked for that.
   */
  default byte[] release(Transmission due) {
    return due.bytes();
  }
}
