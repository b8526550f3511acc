package concord.capture.internal.live;

import concord.capture.internal.protocol.Protocol;
import java.time.Duration;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Optional;

/**
 * What an operator asks to record.
 *
 * @param subject a code, or {@link Manifest#BENCH}
 * @param devices names; empty for all
 * @param simulating present to play simulators in place of opening ports
 */
public record LivePlan(
    String subject,
    List<String> devices,
    Optional<Duration> duration,
    Optional<Protocol> protocol,
    Optional<Simulating> simulating) {
  /**
   * How simulators are played.
   *
   * @param speed how many times as fast as life; may be infinite
   * @param attended whether a person is there to end the phases that wait for the operator
   */
  public record Simulating(long seed, ZonedDateTime start, double speed, boolean attended) {}
}
