package concord.study.internal.plugin;

import concord.api.Declaration;
import concord.api.Driver;
import concord.api.Output;
import concord.api.Setting;
import concord.api.SettingException;
import concord.api.Settings;
import concord.common.internal.message.Spelling;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A driver, with the plugin that holds it and the declaration that it gave when loaded. */
public record InstalledDriver(Plugin plugin, Driver driver, Declaration declaration) {

  public String id() {
    return declaration.id();
  }

  /**
   * Checks settings against the declaration.
   *
   * @param otherKeys what else may stand where these settings were written, for spelling advice
   * @throws SettingException with a whole sentence
   */
  public Settings settings(Map<String, String> given, List<String> otherKeys) {
    List<String> keys = declaration.settings().stream().map(Setting::key).toList();
    try {
      return Settings.of(declaration.settings(), given);
    } catch (SettingException wrong) {
      String key = wrong.key().replaceFirst("\\..*", "");
      if (keys.contains(key)) {
        throw new SettingException(wrong.key(), wrong.getMessage() + ".");
      }
      List<String> known = Stream.concat(keys.stream(), otherKeys.stream()).toList();
      throw new SettingException(
          wrong.key(),
          "the driver %s has no setting '%s'. %s"
              .formatted(id(), key, Spelling.advice(key, known)));
    }
  }

  /** Has the driver check the settings against each other, and throws as {@link #settings} does. */
  public void tryOut(Settings settings) {
    try {
      driver.newDecoder(settings, Output.DISCARD);
    } catch (SettingException wrong) {
      throw new SettingException(wrong.key(), wrong.getMessage() + ".");
    } catch (RuntimeException | LinkageError | AssertionError fault) {
      // The plugin is at fault, not the settings. Decoding reports it, and stops no other device.
    }
  }
}
