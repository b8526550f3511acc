package concord.client.device;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * A driver with its settings, for work outside a study.
 *
 * @param settings as study.toml would have them. Paths among them lead from the current folder
 */
public record DriverSettings(String driver, Map<String, String> settings) {
  public DriverSettings {
    settings = Collections.unmodifiableMap(new LinkedHashMap<>(settings));
  }

  /** A driver with its default settings. */
  public static DriverSettings of(String driver) {
    return new DriverSettings(driver, Map.of());
  }
}
