package concord.study.internal.config;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import org.tomlj.Toml;

/** Writes a device's table of study.toml. */
public final class DeviceToml {
  private DeviceToml() {}

  public static String of(
      String name,
      String driver,
      Optional<String> port,
      OptionalInt baud,
      Map<String, String> settings) {
    StringBuilder toml =
        new StringBuilder("[devices." + name + "]\n").append(line("driver", driver));
    port.ifPresent(address -> toml.append(line("port", address)));
    baud.ifPresent(rate -> toml.append(line("baud", String.valueOf(rate))));
    new TreeMap<>(settings).forEach((key, value) -> toml.append(line(key, value)));
    return toml.toString();
  }

  private static String line(String key, String value) {
    return key
        + " = "
        + (value.matches("true|false|0|-?[1-9]\\d{0,15}")
            ? value
            : "\"" + Toml.tomlEscape(value) + "\"")
        + "\n";
  }
}
