package concord.api;

import java.time.Duration;
import java.util.List;
import java.util.Optional;

/**
 * What a driver says about its calibration. The platform reads the points, checks them, has a model
 * fit them, and keeps the file.
 */
public interface Calibrator {
  /** What the sensor gives without a calibration. */
  Channel raw();

  /** What it gives with one. */
  Channel calibrated();

  /**
   * Whether the raw value falls as the calibrated one rises. Points that say otherwise are refused.
   */
  boolean rawFalls();

  /** Unless the user names one, the first that can be fitted to the points is taken. */
  List<CalibrationModel> models();

  /**
   * What else moves the raw value, such as temperature. Each is an optional column of the points.
   */
  default List<Quantity> conditions() {
    return List.of();
  }

  /**
   * The settings that move the raw value. A calibration keeps them, and its use with others draws a
   * warning.
   */
  default List<Setting<?>> rawSettings() {
    return List.of();
  }

  /** How long a calibration holds unless the user says otherwise. Later values are flagged. */
  default Optional<Duration> validFor() {
    return Optional.empty();
  }

  default Optional<CalibrationModel> model(String id) {
    return models().stream().filter(model -> model.id().equals(id)).findFirst();
  }
}
