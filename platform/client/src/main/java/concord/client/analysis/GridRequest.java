package concord.client.analysis;

import static concord.client.internal.check.Arguments.requireNoNull;

import concord.client.common.Request;
import java.time.Duration;
import java.util.List;

/** Channels to put side by side on one time grid. */
public final class GridRequest extends Request<GridRequest> {

  private final List<String> channels;
  private final Duration step;
  private List<String> subjects = List.of();

  private GridRequest(List<String> channels, Duration step) {
    super(GridRequest.class);
    this.channels = channels;
    this.step = step;
  }

  /** Each channel is named with its device, as in {@code rad8.spo2}. */
  public static GridRequest of(List<String> channels, Duration step) {
    requireNoNull(channels, step);
    require(!channels.isEmpty(), "channel", "must name at least one channel.");
    require(step.toMillis() >= 1, "every", "must be a millisecond or more.");
    return new GridRequest(List.copyOf(channels), step);
  }

  /** Uses only these subjects. */
  public GridRequest withSubjects(List<String> subjects) {
    return with(copy -> copy.subjects = List.copyOf(subjects));
  }

  public List<String> channels() {
    return channels;
  }

  public Duration step() {
    return step;
  }

  public List<String> subjects() {
    return subjects;
  }
}
