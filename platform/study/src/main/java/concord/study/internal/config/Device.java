package concord.study.internal.config;

import concord.api.LineSettings;
import concord.api.Role;
import concord.common.internal.message.RefusedException;
import concord.study.internal.plugin.PluginRegistry;
import java.time.Duration;
import java.time.ZoneId;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * A device of the study, with its driver's defaults filled in.
 *
 * @param binding empty if the driver's plugin failed to load. The bytes can still be journalled
 * @param settings as text: all those in force or, with no driver, those given
 * @param zone of the device's clock, which matters only for imported files
 */
public record Device(
    String name,
    String driverId,
    Optional<Binding> binding,
    Map<String, String> settings,
    Optional<Role> role,
    Optional<PortAddress> port,
    LineSettings line,
    DeviceCommands commands,
    Duration longestSilence,
    ZoneId zone,
    Optional<String> site) {
  /**
   * Whether a channel, named alone or after this device, is one that its driver declares or its
   * settings name.
   */
  public boolean mayGive(String wanted) {
    String channel = wanted.startsWith(name + ".") ? wanted.substring(name.length() + 1) : wanted;
    return settings.containsKey("columns." + channel)
        || Set.of("temperature", "humidity").contains(channel)
        || binding.stream()
            .flatMap(bound -> bound.driver().declaration().channels().stream())
            .anyMatch(declared -> declared.name().equals(channel));
  }

  /** Refuses a device whose driver is not loaded. */
  public Binding requireBinding(PluginRegistry plugins) {
    return binding.orElseThrow(() -> new RefusedException(plugins.noSuchDriver(driverId)));
  }
}
