package concord.testkit;

import concord.api.Connection;
import concord.api.Decoder;
import concord.api.Dialogue;
import concord.api.Driver;
import concord.api.Quality;
import concord.api.Sample;
import concord.api.Scenario;
import concord.api.Settings;
import concord.api.Simulator;
import concord.api.Transmission;
import java.time.Duration;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;

/**
 * A decoder and its driver's simulator at the two ends of a cable, on a clock that the test moves.
 */
public final class Conversation {
  private static final Duration STEP = Duration.ofMillis(50);

  private final Transcript transcript = new Transcript();
  private final Decoder decoder;
  private final Simulator simulator;
  private final Scenario scenario;
  private final Connection connection;
  private final Iterator<Transmission> transmissions;
  private Transmission next;
  private Dialogue device;
  private Duration now = Duration.ZERO;
  private int bytesSent;
  private boolean isPlugged = true;

  /** Connects the two, with the default settings and a subject at rest. */
  public Conversation(Driver driver, Connection connection) {
    this.decoder = transcript.attach(driver, Map.of());
    this.simulator = driver.simulator().orElseThrow();
    this.scenario =
        new SteadySubject(
            Settings.of(driver.declaration().settings(), Map.of()), 7, SteadySubject.AT_REST);
    this.connection = connection;
    this.transmissions = simulator.play(scenario).iterator();
    this.next = transmissions.next();
    this.device = simulator.newDialogue(scenario, connection);
    decoder.connected(connection);
  }

  /** Lets time pass, and returns the good samples of a channel that came in it. */
  public List<Sample> run(Duration length, String channel) {
    int before = transcript.samples(channel).size();
    for (Duration end = now.plus(length); now.compareTo(end) < 0; now = now.plus(STEP)) {
      decoder.tick(now);
      deliverRequests();
      for (; next.elapsed().compareTo(now) <= 0; next = transmissions.next()) {
        receive(device.release(next));
      }
    }
    return transcript.samples(channel).stream()
        .skip(before)
        .filter(sample -> sample.quality() == Quality.GOOD)
        .toList();
  }

  /** Pulls or replaces the cable at the device's end, which a serial port does not notice. */
  public void setPlugged(boolean plugged) {
    isPlugged = plugged;
  }

  /** The device forgets all that it was asked, as when it is switched off and on. */
  public void restartDevice() {
    device = simulator.newDialogue(scenario, connection);
  }

  /** Has the decoder say goodbye. */
  public void sayGoodbye() {
    decoder.disconnecting();
    deliverRequests();
  }

  private void deliverRequests() {
    byte[] all = transcript.replies();
    byte[] fresh = Arrays.copyOfRange(all, bytesSent, all.length);
    bytesSent = all.length;
    if (isPlugged && fresh.length > 0) {
      device.answer(now, fresh).forEach(this::receive);
    }
  }

  private void receive(byte[] bytes) {
    if (isPlugged && bytes.length > 0) {
      decoder.accept(bytes);
    }
  }
}
