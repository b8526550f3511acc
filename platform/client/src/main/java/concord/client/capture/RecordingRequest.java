package concord.client.capture;

import static concord.client.internal.check.Arguments.requireNoNull;

import concord.client.common.Request;
import concord.study.internal.event.Manifest;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/**
 * Whom to record, and for how long. By default every device that has a port is recorded until the
 * recording is stopped.
 */
public final class RecordingRequest extends Request<RecordingRequest> {
  /** Stands in place of a subject's code for work in a gas chamber. */
  public static final String BENCH = Manifest.BENCH;

  private final String subject;
  private List<String> devices = List.of();
  private Optional<Duration> duration = Optional.empty();
  private Optional<String> protocol = Optional.empty();
  private Optional<Rehearsal> rehearsal = Optional.empty();
  private boolean liveView;

  private RecordingRequest(String subject) {
    super(RecordingRequest.class);
    this.subject = subject;
  }

  /** The subject is an enrolled code, or {@link #BENCH}. */
  public static RecordingRequest of(String subject) {
    requireNoNull(subject);
    return new RecordingRequest(subject);
  }

  /** Records only these devices. */
  public RecordingRequest withDevices(List<String> devices) {
    return with(copy -> copy.devices = List.copyOf(devices));
  }

  /** Ends the recording after this time. */
  public RecordingRequest withDuration(Duration duration) {
    require(duration.toNanos() > 0, "duration", "must be above 0.");
    return with(copy -> copy.duration = Optional.of(duration));
  }

  /** Follows a protocol, given by its name or its file, and ends with it. */
  public RecordingRequest withProtocol(String protocol) {
    return with(copy -> copy.protocol = Optional.of(protocol));
  }

  /** Plays each device's simulator and opens no port. The values are labelled as simulated. */
  public RecordingRequest withRehearsal(Rehearsal rehearsal) {
    return with(copy -> copy.rehearsal = Optional.of(rehearsal));
  }

  /** Keeps the last ten minutes in memory, for a display to show. */
  public RecordingRequest withLiveView(boolean liveView) {
    return with(copy -> copy.liveView = liveView);
  }

  public String subject() {
    return subject;
  }

  public List<String> devices() {
    return devices;
  }

  public Optional<Duration> duration() {
    return duration;
  }

  public Optional<String> protocol() {
    return protocol;
  }

  public Optional<Rehearsal> rehearsal() {
    return rehearsal;
  }

  public boolean liveView() {
    return liveView;
  }
}
