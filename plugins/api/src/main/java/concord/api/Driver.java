package concord.api;

import java.io.IOException;
import java.util.List;
import java.util.Map;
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

  /**
   * The ways in which this driver could read a file: none if the file is not its own, and several
   * if only the user can choose. By default the file's start is decoded with each of {@link
   * Declaration#probedWith}.
   *
   * @param given the settings that the user has given, which each way keeps
   * @throws UnreadableInputException if the file is of its kind, but cannot be read without a
   *     setting
   */
  default List<Recognition> recognise(InputFile file, Map<String, String> given)
      throws IOException {
    return TrialDecoding.of(this, file, given);
  }

  /**
   * The names of the files in its folder that belong with this one, as a WFDB header names its
   * signal files. It is asked of those in turn. If there are any, the decoder gets a {@link
   * FileSet}.
   */
  default List<String> companionsOf(InputFile file) throws IOException {
    return List.of();
  }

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
