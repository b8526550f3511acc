package concord.signal.calibration;

import concord.api.Calibration;
import concord.api.CalibrationCurve;
import concord.api.CalibrationException;
import concord.api.Calibrator;
import concord.api.Channel;
import concord.api.Quality;
import concord.api.Quantity;
import concord.api.Range;
import concord.api.Sample;
import concord.api.Setting;
import concord.api.SettingException;
import concord.api.Settings;
import java.util.Map;
import java.util.Optional;

/**
 * A calibration in use: it turns raw samples into calibrated ones, and flags those it cannot vouch
 * for.
 */
public final class Calibrated {

  private static final Map<Quantity, Double> LEEWAY =
      Map.of(Quantity.TEMPERATURE, 2.0, Quantity.HUMIDITY, 10.0);

  private final Channel channel;
  private final Calibration calibration;
  private final CalibrationCurve curve;

  private Calibrated(Channel channel, Calibration calibration, CalibrationCurve curve) {
    this.channel = channel;
    this.calibration = calibration;
    this.curve = curve;
  }

  /** Empty if the settings name no calibration. */
  public static Optional<Calibrated> of(Settings settings, Calibrator calibrator) {
    try {
      return settings
          .find(Setting.CALIBRATION)
          .map(
              calibration ->
                  new Calibrated(
                      calibrator.calibrated(),
                      calibration,
                      calibrator
                          .model(calibration.model())
                          .orElseThrow(
                              () ->
                                  new CalibrationException(
                                      "this driver has no model '" + calibration.model() + "'"))
                          .curve(calibration.parameters())));
    } catch (CalibrationException unusable) {
      throw new SettingException(
          Setting.CALIBRATION.key(), "the calibration cannot be used: " + unusable.getMessage());
    }
  }

  /** The calibrated sample, which has the raw one's time, flags and doubts. */
  public Sample from(Sample raw, Map<Quantity, Double> conditions) {
    if (Double.isNaN(raw.value())) {
      return raw.as(channel, Double.NaN);
    }
    double value = curve.value(raw.value(), conditions);
    Sample sample = raw.as(channel, value);
    // At the ends of the range, noise puts half the values outside, so the raw value must be new
    // too.
    if (!Double.isFinite(value)
        || !(calibration.reference().contains(value) || calibration.raw().contains(raw.value()))) {
      sample = sample.flagged("out_of_range", Quality.QUESTIONABLE);
    }
    for (Quantity needed : curve.correctsFor()) {
      if (!conditions.containsKey(needed)) {
        sample = sample.flagged("no_" + needed.id(), Quality.QUESTIONABLE);
      }
    }
    for (Map.Entry<Quantity, Double> condition : conditions.entrySet()) {
      if (isOther(condition.getKey(), condition.getValue())) {
        sample = sample.flagged("other_" + condition.getKey().id(), Quality.GOOD);
      }
    }
    return sample;
  }

  /** How far a condition may stray from the calibration's before that is worth a flag. */
  public static double leeway(Quantity condition) {
    return LEEWAY.getOrDefault(condition, 0.0);
  }

  private boolean isOther(Quantity condition, double value) {
    Range made = calibration.conditions().get(condition);
    double leeway = leeway(condition);
    return made != null && (value < made.low() - leeway || value > made.high() + leeway);
  }
}
