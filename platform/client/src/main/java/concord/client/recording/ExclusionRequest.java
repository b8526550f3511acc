package concord.client.recording;

import static concord.client.internal.check.Arguments.requireNoNull;

import concord.client.common.Request;
import java.util.Optional;

/** Values to leave out of results. By default that is the whole recording. Nothing is deleted. */
public final class ExclusionRequest extends Request<ExclusionRequest> {

  private final String reason;
  private Optional<String> device = Optional.empty();
  private Optional<String> channel = Optional.empty();
  private Optional<Moment> from = Optional.empty();
  private Optional<Moment> to = Optional.empty();

  private ExclusionRequest(String reason) {
    super(ExclusionRequest.class);
    this.reason = reason;
  }

  /** The reason is shown in reports. */
  public static ExclusionRequest because(String reason) {
    requireNoNull(reason);
    return new ExclusionRequest(reason);
  }

  /** Only this device. */
  public ExclusionRequest withDevice(String device) {
    return with(copy -> copy.device = Optional.of(device));
  }

  /** Only this channel, such as {@code spo2}. */
  public ExclusionRequest withChannel(String channel) {
    return with(copy -> copy.channel = Optional.of(channel));
  }

  /** From this moment, instead of the recording's start. */
  public ExclusionRequest withFrom(Moment from) {
    return with(copy -> copy.from = Optional.of(from));
  }

  /** Up to this moment, instead of the recording's end. */
  public ExclusionRequest withTo(Moment to) {
    return with(copy -> copy.to = Optional.of(to));
  }

  public String reason() {
    return reason;
  }

  public Optional<String> device() {
    return device;
  }

  public Optional<String> channel() {
    return channel;
  }

  public Optional<Moment> from() {
    return from;
  }

  public Optional<Moment> to() {
    return to;
  }
}
