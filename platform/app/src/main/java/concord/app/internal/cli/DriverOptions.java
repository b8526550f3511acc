package concord.app.internal.cli;

import concord.core.internal.config.Binding;
import concord.core.internal.config.TomlSection;
import concord.core.internal.plugin.Plugins;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Option;

/** A driver and its settings, for commands that run outside a study. */
final class DriverOptions {
  @Option(
      names = "--driver",
      required = true,
      paramLabel = "ID",
      description = "The driver; 'concord plugins' lists them.")
  private String id;

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description =
          "A setting of the driver; may be repeated. For a part of a table, write columns.spo2=NAME.")
  private Map<String, String> given = new LinkedHashMap<>();

  Binding bind(Plugins plugins) {
    Map<String, String> flat = new LinkedHashMap<>();
    given.forEach(
        (key, value) -> {
          if (value.matches("(?s)\\s*(\\{.*}|\\[.*]|\".*\")\\s*")) {
            // What works in study.toml works here.
            flat.putAll(TomlSection.parse("--set " + key, key + " = " + value).flatten(List.of()));
          } else {
            flat.put(key, value);
          }
        });
    return Binding.of(plugins.driver(id), flat);
  }
}
