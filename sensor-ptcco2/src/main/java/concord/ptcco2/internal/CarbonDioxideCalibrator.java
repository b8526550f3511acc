package concord.ptcco2.internal;

import concord.api.CalibrationModel;
import concord.api.Calibrator;
import concord.api.Channel;
import concord.api.Quantity;
import concord.api.Setting;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Carbon dioxide dims the fast dye, and so lowers the ratio. */
enum CarbonDioxideCalibrator implements Calibrator {
  INSTANCE;

  @Override
  public Channel raw() {
    return Ratios.RATIO;
  }

  @Override
  public Channel calibrated() {
    return Ratios.PRESSURE;
  }

  @Override
  public boolean rawFalls() {
    return true;
  }

  @Override
  public List<CalibrationModel> models() {
    return List.of(
        new HumidityCorrected(new HyperbolicModel()), new HumidityCorrected(new MonotoneModel()));
  }

  @Override
  public List<Quantity> conditions() {
    return List.of(Quantity.HUMIDITY, Quantity.TEMPERATURE);
  }

  /** The published film drifts by 10 % in this time. */
  @Override
  public Optional<Duration> validFor() {
    return Optional.of(Duration.ofHours(12));
  }

  @Override
  public List<Setting<?>> rawSettings() {
    return Stream.<Setting<?>>concat(
            Stream.of(Ptcco2Driver.MODE, Ptcco2Driver.SAMPLE_US, Ptcco2Driver.TAIL),
            Ptcco2Driver.WINDOWS.stream())
        .toList();
  }
}
