package concord.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import concord.api.Connection;
import concord.api.Dialogue;
import concord.api.Settings;
import concord.api.Simulator;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/**
 * What the platform relies on in a driver whose device must be asked for data. Its simulator plays
 * the device's side.
 */
public abstract class TalkingDriverContract extends DriverContract {
  private static final Duration A_WHILE = Duration.ofSeconds(20);

  /** The kinds of connection that the device offers. */
  protected List<Connection> connections() {
    return List.of(Connection.JOINED);
  }

  @Test
  public void itsDeviceSendsNothingUnasked() {
    SteadySubject subject =
        new SteadySubject(
            Settings.of(driver().declaration().settings(), Map.of()), 7, SteadySubject.AT_REST);
    Simulator simulator = driver().simulator().orElseThrow();
    Dialogue unasked = simulator.newDialogue(subject, Connection.JOINED);

    assertThat(simulator.play(subject).limit(100).map(unasked::release))
        .allMatch(bytes -> bytes.length == 0);
  }

  @Test
  public void keepsItsDeviceSendingAndAsksAgainAfterABreakThatThePortDoesNotShow() {
    for (Connection connection : connections()) {
      Conversation cable = new Conversation(driver(), connection);
      cable.run(A_WHILE, channel());
      assertThat(cable.run(A_WHILE, channel()))
          .as("values once the first request has run out")
          .isNotEmpty();

      cable.setPlugged(false);
      cable.restartDevice();
      cable.run(A_WHILE, channel());
      cable.setPlugged(true);

      assertThat(cable.run(A_WHILE, channel())).as("values after the break").isNotEmpty();
    }
  }

  @Test
  public void itsGoodbyeStopsTheDevice() {
    for (Connection connection : connections()) {
      Conversation cable = new Conversation(driver(), connection);
      assertThat(cable.run(A_WHILE, channel())).isNotEmpty();

      cable.sayGoodbye();

      assertThat(cable.run(A_WHILE, channel())).isEmpty();
    }
  }

  private String channel() {
    return driver().declaration().channels().get(0).name();
  }
}
