package concord.core.internal.plugin;

import concord.api.Declaration;
import concord.api.DeviceTime;
import concord.api.Driver;
import concord.api.Event;
import concord.api.Output;
import concord.api.Rejection;
import concord.api.Sample;
import concord.api.Setting;
import concord.api.SettingException;
import concord.api.Settings;
import concord.api.Waveform;
import concord.core.internal.support.Spelling;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A driver, with the plugin that holds it and the declaration that it gave when loaded. */
public record InstalledDriver(Plugin plugin, Driver driver, Declaration declaration) {

  public String id() {
    return declaration.id();
  }

  /**
   * Checks settings against the declaration and then against each other.
   *
   * @param otherKeys what else may stand where these settings were written, for spelling advice
   * @throws SettingException with a whole sentence
   */
  public Settings settings(Map<String, String> given, List<String> otherKeys) {
    List<String> keys = declaration.settings().stream().map(Setting::key).toList();
    try {
      Settings settings = Settings.of(declaration.settings(), given);
      tryDecoder(settings);
      return settings;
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

  private void tryDecoder(Settings settings) {
    try {
      driver.newDecoder(settings, new Discard());
    } catch (SettingException wrong) {
      throw wrong;
    } catch (RuntimeException | LinkageError | AssertionError fault) {
      // The plugin is at fault, not the settings. Decoding reports it, and stops no other device.
    }
  }

  private static final class Discard implements Output {
    @Override
    public void accepted(DeviceTime sent) {}

    @Override
    public void rejected(Rejection rejection) {}

    @Override
    public void sample(Sample sample) {}

    @Override
    public void waveform(Waveform waveform) {}

    @Override
    public void event(Event event) {}

    @Override
    public void reply(byte[] bytes) {}
  }
}
