package concord.study.internal.config;

import static concord.common.internal.toml.TomlText.line;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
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
    Map<String, List<String>> tables = new LinkedHashMap<>();
    settings.forEach(
        (key, value) -> {
          String[] parts = key.split("\\.", 2);
          if (parts.length == 1) {
            toml.append(line(key, value));
          } else {
            tables
                .computeIfAbsent(parts[0], first -> new ArrayList<>())
                .add(line(parts[1], value).strip());
          }
        });
    tables.forEach(
        (key, entries) -> toml.append(key + " = { " + String.join(", ", entries) + " }\n"));
    return toml.toString();
  }

  /** For a text between double quotes. */
  public static String escaped(String text) {
    return Toml.tomlEscape(text).toString();
  }
}
