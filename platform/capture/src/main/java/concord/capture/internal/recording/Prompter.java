package concord.capture.internal.recording;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import concord.capture.internal.decoding.Uplink;
import concord.study.internal.config.DeviceCommands;
import java.time.Duration;

/** Sends the commands that study.toml gives for a device, on one connection. */
public final class Prompter {
  /** Many boards restart when their port is opened, and miss what is sent meanwhile. */
  private static final Duration REPEAT_AFTER = Duration.ofSeconds(2);

  private static final int MAX_SENDS = 4;

  private final DeviceCommands commands;
  private final Uplink uplink;
  private Duration nextSend = Duration.ZERO;
  private Duration nextPoll = Duration.ZERO;
  private int sends;

  public Prompter(DeviceCommands commands, Uplink uplink) {
    this.commands = commands;
    this.uplink = uplink;
  }

  /**
   * Sends what is due.
   *
   * @param elapsed since the connection was made
   * @param answered whether it has given a value on it, or is sending now. A banner alone is no
   *     answer
   */
  public void tick(Duration elapsed, boolean answered) {
    if ((sends == 0 || (!answered && sends < MAX_SENDS)) && elapsed.compareTo(nextSend) >= 0) {
      commands.send().ifPresent(this::send);
      sends++;
      nextSend = elapsed.plus(REPEAT_AFTER);
    }
    if (elapsed.compareTo(nextPoll) >= 0) {
      commands.poll().ifPresent(this::send);
      // Polls that were missed are not made up for.
      nextPoll =
          commands.pollInterval().multipliedBy(elapsed.dividedBy(commands.pollInterval()) + 1);
    }
  }

  private void send(String command) {
    uplink.send(command.getBytes(ISO_8859_1));
  }
}
