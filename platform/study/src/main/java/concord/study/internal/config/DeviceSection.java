package concord.study.internal.config;

import concord.api.Declaration;
import concord.api.LineSettings;
import concord.api.Role;
import concord.api.Setting;
import concord.api.SettingException;
import concord.common.internal.message.RefusedException;
import concord.common.internal.text.Durations;
import concord.common.internal.toml.TomlSection;
import concord.study.internal.plugin.InstalledDriver;
import concord.study.internal.plugin.PluginRegistry;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** One {@code [devices.NAME]} table, which is checked against its driver only when it is needed. */
final class DeviceSection {
  private static final Setting<Integer> BAUD = Setting.integer("baud", 50, 12_000_000, "");
  private static final Setting<Integer> DATA_BITS = Setting.integer("data_bits", 5, 8, "");
  private static final Setting<Integer> STOP_BITS = Setting.integer("stop_bits", 1, 2, "");
  private static final Setting<LineSettings.Parity> PARITY =
      Setting.choice("parity", LineSettings.Parity.class, "");
  private static final Setting<LineSettings.FlowControl> FLOW_CONTROL =
      Setting.choice("flow_control", LineSettings.FlowControl.class, "");
  private static final Setting<Role> ROLE = Setting.choice("role", Role.class, "");
  private static final Setting<Double> SILENCE = Setting.number("silence_s", 0.1, 86_400, "");

  private final String name;
  private final TomlSection section;
  private final Path folder;
  private final ZoneId studyZone;

  DeviceSection(String name, TomlSection section, Path folder, ZoneId studyZone) {
    this.name = name;
    this.section = section;
    this.folder = folder;
    this.studyZone = studyZone;
  }

  Map<String, String> keys() {
    return section.flatten(List.of());
  }

  Device resolve(PluginRegistry plugins) {
    String driverId = section.text("driver").orElseThrow(this::lacksDriver);
    Optional<InstalledDriver> driver = plugins.findDriver(driverId);
    if (driver.isEmpty() && !plugins.anyFailed()) {
      throw section.refusal("driver", plugins.noSuchDriver(driverId));
    }
    Declaration defaults =
        driver
            .map(InstalledDriver::declaration)
            .orElseGet(() -> Declaration.of("absent", "", Role.SENSOR).build());
    // A plugin may be older than these keys and have a setting of the same name, which it keeps.
    List<String> driverKeys = defaults.settings().stream().map(Setting::key).toList();
    List<String> platformKeys =
        Stream.of(Declaration.PLATFORM_KEYS, DeviceCommands.KEYS, List.of(FLOW_CONTROL.key()))
            .flatMap(List::stream)
            .filter(key -> !driverKeys.contains(key))
            .toList();
    Map<String, String> given = section.flatten(platformKeys);
    Optional<Binding> binding = driver.map(found -> bind(found, given, platformKeys));
    return new Device(
        name,
        driverId,
        binding,
        binding.<Map<String, String>>map(bound -> bound.settings().asText()).orElse(given),
        section.find(ROLE).or(() -> driver.map(found -> found.declaration().role())),
        section.text("port").map(this::port),
        line(defaults.line(), driverKeys),
        DeviceCommands.read(section, driverKeys),
        section.find(SILENCE).map(Durations::ofSeconds).orElse(defaults.longestSilence()),
        StudyConfig.zone(section).orElse(studyZone),
        section.text("site"));
  }

  private RefusedException lacksDriver() {
    String keys =
        section.keys().isEmpty() ? "" : " (it has " + String.join(", ", section.keys()) + ")";
    return section.refusal(
        "driver",
        "the device %s has no key 'driver'%s. 'concord plugins' lists the drivers."
            .formatted(name, keys));
  }

  private Binding bind(
      InstalledDriver driver, Map<String, String> given, List<String> platformKeys) {
    try {
      return Binding.checked(driver, given, platformKeys, FileSource.under(folder));
    } catch (SettingException wrong) {
      throw section.refusal(wrong.key(), "in the device " + name + ", " + wrong.getMessage());
    }
  }

  private PortAddress port(String text) {
    try {
      return PortAddress.parse(text, folder);
    } catch (IllegalArgumentException wrong) {
      throw section.refusal("port", wrong.getMessage() + ".");
    }
  }

  private LineSettings line(LineSettings usual, List<String> driverKeys) {
    Optional<LineSettings.FlowControl> flowControl =
        driverKeys.contains(FLOW_CONTROL.key()) ? Optional.empty() : section.find(FLOW_CONTROL);
    return new LineSettings(
        section.find(BAUD).orElse(usual.baud()),
        section.find(DATA_BITS).orElse(usual.dataBits()),
        section.find(PARITY).orElse(usual.parity()),
        section.find(STOP_BITS).orElse(usual.stopBits()),
        flowControl.orElse(usual.flowControl()));
  }
}
