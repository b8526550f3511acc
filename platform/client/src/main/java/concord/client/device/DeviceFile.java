package concord.client.device;

import static concord.client.internal.check.Arguments.requireNoNull;

import concord.client.common.Request;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** A file to look at. Its driver and settings are detected, except for those that are given. */
public final class DeviceFile extends Request<DeviceFile> {
  private final Path path;
  private Optional<String> driver = Optional.empty();
  private Map<String, String> settings = Map.of();

  private DeviceFile(Path path) {
    super(DeviceFile.class);
    this.path = path;
  }

  public static DeviceFile of(Path path) {
    requireNoNull(path);
    return new DeviceFile(path);
  }

  /** Asks only this driver. */
  public DeviceFile withDriver(String driver) {
    return with(copy -> copy.driver = Optional.of(driver));
  }

  /** Settings of the driver, as study.toml would have them. They override what is detected. */
  public DeviceFile withSettings(Map<String, String> settings) {
    return with(copy -> copy.settings = Collections.unmodifiableMap(new LinkedHashMap<>(settings)));
  }

  public Path path() {
    return path;
  }

  public Optional<String> driver() {
    return driver;
  }

  public Map<String, String> settings() {
    return settings;
  }
}
