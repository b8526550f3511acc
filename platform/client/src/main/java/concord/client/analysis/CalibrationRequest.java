package concord.client.analysis;

import static concord.client.internal.check.Arguments.requireNoNull;

import concord.client.common.Request;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;

/** The points to which a sensor's calibration is fitted. */
public final class CalibrationRequest extends Request<CalibrationRequest> {

  private final String driver;
  private final TableFile points;
  private Optional<String> model = Optional.empty();
  private Map<String, String> settings = Map.of();
  private String rawColumn = "raw";
  private String referenceColumn = "reference";
  private Optional<Instant> made = Optional.empty();
  private Optional<Duration> validFor = Optional.empty();

  private CalibrationRequest(String driver, TableFile points) {
    super(CalibrationRequest.class);
    this.driver = driver;
    this.points = points;
  }

  /**
   * The table has the columns {@code raw} and {@code reference}, and perhaps subject, temperature
   * or humidity.
   */
  public static CalibrationRequest of(String driver, TableFile points) {
    requireNoNull(driver, points);
    return new CalibrationRequest(driver, points);
  }

  /** One of the driver's models. The default is the first that can be fitted. */
  public CalibrationRequest withModel(String model) {
    return with(copy -> copy.model = Optional.of(model));
  }

  /** Another name, or a position from 1, for the column of raw values. */
  public CalibrationRequest withRawColumn(String rawColumn) {
    requireNoNull(rawColumn);
    return with(copy -> copy.rawColumn = rawColumn);
  }

  /** Another name, or a position from 1, for the column of reference values. */
  public CalibrationRequest withReferenceColumn(String referenceColumn) {
    requireNoNull(referenceColumn);
    return with(copy -> copy.referenceColumn = referenceColumn);
  }

  /**
   * The driver's settings with which the raw values were derived. If any is given, the others are
   * taken to have had their defaults.
   */
  public CalibrationRequest withSettings(Map<String, String> settings) {
    return with(copy -> copy.settings = Map.copyOf(settings));
  }

  /** When the points were measured. The default is now. */
  public CalibrationRequest withMade(Instant made) {
    return with(copy -> copy.made = Optional.of(made));
  }

  /** How long the calibration holds; later values are flagged. The default is the driver's. */
  public CalibrationRequest withValidFor(Duration validFor) {
    require(validFor.toMillis() > 0, "valid_for", "must be above 0.");
    return with(copy -> copy.validFor = Optional.of(validFor));
  }

  public String driver() {
    return driver;
  }

  public TableFile points() {
    return points;
  }

  public Optional<String> model() {
    return model;
  }

  public Map<String, String> settings() {
    return settings;
  }

  public String rawColumn() {
    return rawColumn;
  }

  public String referenceColumn() {
    return referenceColumn;
  }

  public Optional<Instant> made() {
    return made;
  }

  public Optional<Duration> validFor() {
    return validFor;
  }
}
