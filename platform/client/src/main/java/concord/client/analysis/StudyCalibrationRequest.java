package concord.client.analysis;

import static concord.client.internal.check.Arguments.requireNoNull;

import concord.client.common.Request;
import java.time.Duration;
import java.util.Optional;

/** A calibration from a study's own recordings. */
public final class StudyCalibrationRequest extends Request<StudyCalibrationRequest> {
  private final ComparisonRequest pairs;
  private Optional<String> model = Optional.empty();
  private Optional<Duration> validFor = Optional.empty();

  private StudyCalibrationRequest(ComparisonRequest pairs) {
    super(StudyCalibrationRequest.class);
    this.pairs = pairs;
  }

  /** Takes the pairs of a comparison whose test is a raw channel, such as {@code proto.ratio}. */
  public static StudyCalibrationRequest of(ComparisonRequest pairs) {
    requireNoNull(pairs);
    require(pairs.otherTests().isEmpty(), "test", "can name only one channel for a calibration.");
    return new StudyCalibrationRequest(pairs);
  }

  /** One of the driver's models. The default is the first that can be fitted. */
  public StudyCalibrationRequest withModel(String model) {
    return with(copy -> copy.model = Optional.of(model));
  }

  /** How long the calibration holds after its last pair. The default is the driver's. */
  public StudyCalibrationRequest withValidFor(Duration validFor) {
    require(validFor.toMillis() > 0, "valid_for", "must be above 0.");
    return with(copy -> copy.validFor = Optional.of(validFor));
  }

  public ComparisonRequest pairs() {
    return pairs;
  }

  public Optional<String> model() {
    return model;
  }

  public Optional<Duration> validFor() {
    return validFor;
  }
}
