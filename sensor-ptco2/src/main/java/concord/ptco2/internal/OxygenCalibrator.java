package concord.ptco2.internal;

import concord.api.CalibrationModel;
import concord.api.Calibrator;
import concord.api.Channel;
import concord.api.Quantity;
import concord.api.Setting;
import java.util.List;

/** Oxygen quenches the dye, and so shortens the lifetime. */
enum OxygenCalibrator implements Calibrator {
  INSTANCE;

  @Override
  public Channel raw() {
    return Lifetimes.LIFETIME;
  }

  @Override
  public Channel calibrated() {
    return Lifetimes.PRESSURE;
  }

  @Override
  public boolean rawFalls() {
    return true;
  }

  @Override
  public List<CalibrationModel> models() {
    return List.of(QuenchingModel.values());
  }

  @Override
  public List<Quantity> conditions() {
    return List.of(Quantity.TEMPERATURE);
  }

  @Override
  public List<Setting<?>> rawSettings() {
    return List.of(
        Ptco2Driver.SAMPLE_US,
        Ptco2Driver.SKIP_US,
        Ptco2Driver.FIT,
        Ptco2Driver.OFFSET,
        Ptco2Driver.DARK);
  }
}
