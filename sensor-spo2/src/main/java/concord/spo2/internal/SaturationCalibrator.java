package concord.spo2.internal;

import concord.api.CalibrationModel;
import concord.api.Calibrator;
import concord.api.Channel;
import concord.api.Setting;
import java.util.List;

/** Blood that holds more oxygen takes up less red light, and so lowers the ratio. */
enum SaturationCalibrator implements Calibrator {
  INSTANCE;

  @Override
  public Channel raw() {
    return Oximetry.RATIO;
  }

  @Override
  public Channel calibrated() {
    return Oximetry.SPO2;
  }

  @Override
  public boolean rawFalls() {
    return true;
  }

  @Override
  public List<CalibrationModel> models() {
    return List.of(PolynomialModel.values());
  }

  @Override
  public List<Setting<?>> rawSettings() {
    return List.of(Spo2Driver.METHOD, Spo2Driver.MULTIPLEXED, Spo2Driver.RED_LEVEL);
  }
}
