package concord.cli.internal.command;

import java.util.LinkedHashMap;
import java.util.Map;
import picocli.CommandLine.Option;

/** Driver settings from the command line. */
public final class SettingOptions {
  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Change a setting of the driver, as in columns.spo2=NAME. May be repeated.")
  private Map<String, String> given = new LinkedHashMap<>();

  public Map<String, String> given() {
    return given;
  }
}
