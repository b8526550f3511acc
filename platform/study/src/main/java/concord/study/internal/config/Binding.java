package concord.study.internal.config;

import static java.util.stream.Collectors.toMap;

import concord.api.Attachment;
import concord.api.Setting;
import concord.api.SettingException;
import concord.api.Settings;
import concord.common.internal.io.Sha256;
import concord.common.internal.message.RefusedException;
import concord.common.internal.text.Format;
import concord.study.internal.journal.Adjustment;
import concord.study.internal.plugin.InstalledDriver;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * A driver with settings that it has accepted.
 *
 * @param files those that the settings name, by the setting's key
 */
public record Binding(
    InstalledDriver driver,
    Settings settings,
    Map<String, Attachment> files,
    Optional<CalibrationFile> calibration,
    Optional<Adjustment> adjustment) {
  /** Binds settings that did not come from study.toml. */
  public static Binding of(InstalledDriver driver, Map<String, String> given, FileSource source) {
    try {
      return checked(driver, given, List.of(), source);
    } catch (SettingException wrong) {
      throw new RefusedException(
          wrong.getMessage() + " 'concord plugins " + driver.id() + "' lists the settings.", wrong);
    }
  }

  /**
   * Checks settings against the declaration, reads the files that they name, and has the driver try
   * them together.
   *
   * @throws SettingException with a whole sentence
   */
  static Binding checked(
      InstalledDriver driver,
      Map<String, String> given,
      List<String> otherKeys,
      FileSource source) {
    Settings settings = driver.settings(given, otherKeys);
    Map<String, Attachment> files = new TreeMap<>();
    Optional<CalibrationFile> calibration = Optional.empty();
    for (Setting<?> setting : driver.declaration().settings()) {
      String key = setting.key();
      String path = settings.asText().get(key);
      if (path == null || !setting.namesFile()) {
        continue;
      }
      try {
        Attachment file = source.read(key, path);
        files.put(key, file);
        if (setting.type() == Setting.Type.CALIBRATION) {
          calibration = Optional.of(CalibrationFile.read(file, driver.id()));
          settings =
              settings.withFile(Setting.CALIBRATION, file.name(), calibration.get().calibration());
        } else {
          settings = settings.withFile(Setting.file(key, setting.help()), file.name(), file);
        }
      } catch (IOException | RefusedException fault) {
        throw new SettingException(
            key,
            "'"
                + key
                + "' cannot be read: "
                + (fault instanceof IOException io ? Format.fault(io) + "." : fault.getMessage()));
      }
    }
    driver.tryOut(settings);
    return new Binding(driver, settings, files, calibration, Optional.empty());
  }

  public Binding adjusted(Optional<Adjustment> by) {
    return new Binding(driver, settings, files, calibration, by);
  }

  /** The SHA-256 of each file, by the setting's key. */
  public Map<String, String> fileHashes() {
    return files.entrySet().stream()
        .collect(toMap(Map.Entry::getKey, file -> Sha256.of(file.getValue().bytes())));
  }
}
