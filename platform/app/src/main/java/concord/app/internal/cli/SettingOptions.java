package concord.app.internal.cli;

import concord.common.internal.toml.TomlSection;
import concord.study.internal.config.Binding;
import concord.study.internal.config.FileSource;
import concord.study.internal.plugin.PluginRegistry;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Option;

/** Driver settings from the command line. */
final class SettingOptions {
  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description =
          "A setting of the driver; may be repeated. For a part of a table, write columns.spo2=NAME.")
  private Map<String, String> given = new LinkedHashMap<>();

  /** Paths among the settings lead from the current folder. */
  static FileSource files() {
    return FileSource.under(Path.of(""));
  }

  Map<String, String> flat() {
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
    return flat;
  }

  Binding bind(PluginRegistry plugins, String driverId) {
    return Binding.of(plugins.driver(driverId), flat(), files());
  }
}
