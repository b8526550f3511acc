package concord.client.analysis;

import static concord.client.internal.check.Arguments.requireNoNull;

import concord.client.common.Request;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/**
 * Which bench sweep to characterise. The gas levels come from the protocol's phases, unless a
 * reference or the levels are given.
 */
public final class BenchRequest extends Request<BenchRequest> {

  private final String channel;
  private final String recording;
  private Optional<String> reference = Optional.empty();
  private List<Double> levels = List.of();
  private Optional<Double> pressure = Optional.empty();
  private Optional<String> againstRecording = Optional.empty();
  private Optional<String> againstChannel = Optional.empty();
  private Duration period = Duration.ofHours(12);
  private List<String> criteria = List.of();

  private BenchRequest(String channel, String recording) {
    super(BenchRequest.class);
    this.channel = channel;
    this.recording = recording;
  }

  /** The channel is named with its device, as in {@code o2.lifetime}. */
  public static BenchRequest of(String channel, String recording) {
    requireNoNull(channel, recording);
    return new BenchRequest(channel, recording);
  }

  /** The channel of a gas analyser that was recorded beside the sensor. */
  public BenchRequest withReference(String reference) {
    require(levels.isEmpty(), "reference", "cannot be given together with the levels.");
    return with(copy -> copy.reference = Optional.of(reference));
  }

  /** The level of each plateau in turn, in mmHg. */
  public BenchRequest withLevels(List<Double> levels) {
    require(
        levels.isEmpty() || (reference.isEmpty() && levels.stream().allMatch(Double::isFinite)),
        "levels",
        "must be numbers, and cannot be given together with a reference.");
    return with(copy -> copy.levels = List.copyOf(levels));
  }

  /** Takes the levels as per cent of this total pressure in mmHg, such as 760. */
  public BenchRequest withPressure(double pressure) {
    require(pressure > 0 && pressure < 1e5, "pressure", "is in mmHg, and must be above 0.");
    return with(copy -> copy.pressure = Optional.of(pressure));
  }

  /** A second sweep, whose difference from this one is wanted. */
  public BenchRequest withAgainstRecording(String againstRecording) {
    return with(copy -> copy.againstRecording = Optional.of(againstRecording));
  }

  /** The second sweep's channel, such as another film's. */
  public BenchRequest withAgainstChannel(String againstChannel) {
    return with(copy -> copy.againstChannel = Optional.of(againstChannel));
  }

  /** The life of a calibration, over which drift is judged. The default is 12 hours. */
  public BenchRequest withPeriod(Duration period) {
    requireNoNull(period);
    require(period.toMillis() > 0, "period", "must be above 0.");
    return with(copy -> copy.period = period);
  }

  /** The criteria to judge by. With none, {@code tcco2-drift} is shown. */
  public BenchRequest withCriteria(List<String> criteria) {
    return with(copy -> copy.criteria = List.copyOf(criteria));
  }

  public String channel() {
    return channel;
  }

  public String recording() {
    return recording;
  }

  public Optional<String> reference() {
    return reference;
  }

  public List<Double> levels() {
    return levels;
  }

  public Optional<Double> pressure() {
    return pressure;
  }

  public Optional<String> againstRecording() {
    return againstRecording;
  }

  public Optional<String> againstChannel() {
    return againstChannel;
  }

  public Duration period() {
    return period;
  }

  public List<String> criteria() {
    return criteria;
  }
}
