package concord.client.capture;

import java.time.Duration;
import java.util.List;
import java.util.Optional;

/**
 * An experiment through which Concord guides an operator.
 *
 * @param toml the text of its file
 */
public record ProtocolInfo(String name, String title, List<Step> phases, String toml) {
  /**
   * One phase as it is planned.
   *
   * @param ending how it ends, in words
   * @param duration empty unless it ends by time
   */
  public record Step(
      String name,
      String instruction,
      String ending,
      Optional<Duration> duration,
      boolean awaitsOperator) {}
}
