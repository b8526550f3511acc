package concord.monitors.internal.hl7;

import concord.api.DeviceTime;
import concord.api.Output;
import concord.api.Quality;
import concord.api.Sample;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Holds back the first samples of a connection, since a monitor may begin with messages that it had
 * stored. If its clock then leaps ahead, they are of an unknown time, and perhaps the last
 * patient's.
 */
final class Backlog {
  /** Stored messages come in a burst. */
  private static final Duration HOLD = Duration.ofMillis(1500);

  private static final Duration LEAP = Duration.ofSeconds(65);

  private final Output output;
  private final List<Sample> held = new ArrayList<>();
  private boolean isHolding;
  private Duration now = Duration.ZERO;
  private Optional<Duration> firstArrival = Optional.empty();
  private DeviceTime lastSent = DeviceTime.NONE;

  Backlog(Output output) {
    this.output = output;
  }

  void expect() {
    isHolding = true;
    firstArrival = Optional.empty();
    lastSent = DeviceTime.NONE;
  }

  void tick(Duration elapsed) {
    now = elapsed;
    if (firstArrival.filter(first -> now.minus(first).compareTo(HOLD) > 0).isPresent()) {
      release();
    }
  }

  /** Call it before the message is accepted. */
  void message(DeviceTime sent) {
    firstArrival = firstArrival.or(() -> Optional.of(now));
    if (!held.isEmpty() && sent.sinceZero().minus(lastSent.sinceZero()).compareTo(LEAP) > 0) {
      held.forEach(
          sample -> output.sample(sample.flagged("before_recording", Quality.QUESTIONABLE)));
      held.clear();
    }
    lastSent = sent;
  }

  /** One without a time of its own would be timed by when it is given out. */
  void sample(Sample sample) {
    if (isHolding && !sample.time().equals(DeviceTime.NONE)) {
      held.add(sample);
    } else {
      output.sample(sample);
    }
  }

  void release() {
    isHolding = false;
    held.forEach(output::sample);
    held.clear();
  }
}
