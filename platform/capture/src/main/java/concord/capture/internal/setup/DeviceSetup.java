package concord.capture.internal.setup;

import concord.api.Setting;
import concord.capture.internal.recording.DeviceSnapshot;
import concord.common.internal.io.PortableNames;
import concord.common.internal.io.UserPaths;
import concord.common.internal.message.Notices;
import concord.common.internal.message.RefusedException;
import concord.common.internal.toml.TomlText;
import concord.study.internal.config.Device;
import concord.study.internal.config.DeviceToml;
import concord.study.internal.config.StudyConfig;
import concord.study.internal.event.Privilege;
import concord.study.internal.folder.ConfigEditor;
import concord.study.internal.folder.StudyFolder;
import concord.study.internal.plugin.InstalledDriver;
import concord.study.internal.plugin.PluginRegistry;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Changes the devices of study.toml from a form, and leaves the rest of the file as its user wrote
 * it.
 */
public final class DeviceSetup {
  private static final Pattern KEY = Pattern.compile("[\\w-]+(\\.[\\w-]+)?");

  private final StudyFolder study;
  private final PluginRegistry plugins;

  public DeviceSetup(StudyFolder study, PluginRegistry plugins) {
    this.study = study;
    this.plugins = plugins;
  }

  /** {@code keys} are all those of the device's table. Stores nothing. */
  public DeviceSnapshot preview(String name, Map<String, String> keys, Notices notices)
      throws IOException {
    study.require(Privilege.RECORD);
    Device device = StudyConfig.parse(study.folder(), with(name, keys)).device(name, plugins);
    return Preview.of(device, device.requireBinding(plugins), notices);
  }

  public void save(String name, Map<String, String> keys) throws IOException {
    study.require(Privilege.RECORD);
    String text = with(name, keys);
    PortableNames.check(name, "a device");
    StudyConfig.parse(study.folder(), text).device(name, plugins);
    write(text);
  }

  public void remove(String name) throws IOException {
    study.require(Privilege.RECORD);
    write(replaced(name, ""));
  }

  private void write(String text) throws IOException {
    new ConfigEditor(study).write(text);
  }

  private String with(String name, Map<String, String> keys) {
    Stream.concat(Stream.of(name), keys.keySet().stream())
        .filter(key -> !KEY.matcher(key).matches() || name.contains("."))
        .findAny()
        .ifPresent(
            key -> {
              throw new RefusedException(
                  "'" + key + "' cannot be a name. Use letters, digits, '_' and '-'.");
            });
    Map<String, String> settings = new TreeMap<>(keys);
    // A line end alone is a command.
    settings.values().removeIf(value -> value.matches(" *"));
    String driver = Objects.toString(settings.remove("driver"), "");
    Optional<String> port = Optional.ofNullable(settings.remove("port"));
    checkFiles(plugins.driver(driver), settings);
    return replaced(name, DeviceToml.of(name, driver, port, OptionalInt.empty(), settings));
  }

  /** Whoever fills in a form may have no right to the machine's other files. */
  private void checkFiles(InstalledDriver driver, Map<String, String> settings) {
    Path folder = study.folder().toAbsolutePath().normalize();
    driver.declaration().settings().stream()
        .filter(Setting::namesFile)
        .map(Setting::key)
        .filter(settings::containsKey)
        .filter(key -> !UserPaths.of(settings.getOrDefault(key, ""), folder).startsWith(folder))
        .findAny()
        .ifPresent(
            key -> {
              throw new RefusedException(
                  "The file for '" + key + "' must lie in the study's folder.");
            });
  }

  private String replaced(String name, String table) {
    TomlText file = new TomlText(study.config().text());
    if (study.config().deviceKeys().containsKey(name) && !file.hasTable("devices." + name)) {
      throw new RefusedException(
          name + " has no table [devices." + name + "] of its own. Change it in study.toml.");
    }
    return file.withTable("devices." + name, table);
  }
}
