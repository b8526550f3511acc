package concord.api;

import java.util.stream.Stream;

/** Plays a device in its wire format. */
public interface Simulator {

  /**
   * An endless stream, in time order, that is the same for the same scenario.
   *
   * <p>The bytes must say, again and again, that they are simulated, in a way that the decoder
   * turns into an event of the kind {@link Event.Kind#SIMULATED}: a recording may join at any
   * moment.
   */
  Stream<Transmission> play(Scenario scenario);

  /**
   * How the device behaves on a port, where a host can talk to it. Each connection gets a new one.
   */
  default Dialogue newDialogue(Scenario scenario, Connection connection) {
    return Dialogue.NONE;
  }
}
