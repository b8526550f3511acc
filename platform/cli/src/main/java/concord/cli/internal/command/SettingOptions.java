package concord.cli.internal.command;

import java.util.LinkedHashMap;
import java.util.Map;
import picocli.CommandLine.Option;

/** Driver settings from the command line. */
public final class SettingOptions {
  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description =
          "A setting of the driver; may be repeated. For a part of a table, write columns.spo2=NAME.")
  private Map<String, String> given = new LinkedHashMap<>();

  public Map<String, String> given() {
    return given;
  }
}
