package concord.api;

import java.util.Optional;

/** One kind of device. Publish it as a Declarative Services component and the platform finds it. */
public interface Driver {

  /** What the device measures and how it is set up. Help and validation come from this alone. */
  Declaration declaration();

  /**
   * A decoder for one stream of bytes.
   *
   * @throws SettingException if the settings, each valid alone, do not work together
   */
  Decoder newDecoder(Settings settings, Output output);

  /** Plays this device without the hardware, where the driver can. */
  default Optional<Simulator> simulator() {
    return Optional.empty();
  }

  /**
   * How the sensor is calibrated, if it is. Such a driver also lists {@link Setting#CALIBRATION}.
   */
  default Optional<Calibrator> calibrator() {
    return Optional.empty();
  }
}
