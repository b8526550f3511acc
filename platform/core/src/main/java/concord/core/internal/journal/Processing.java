package concord.core.internal.journal;

import concord.api.Role;
import concord.core.internal.plugin.Plugin;
import java.util.Map;

/**
 * How one device's bytes were turned into samples.
 *
 * @param number counted from 1 for each device of a recording
 * @param settings every setting in force, defaults included
 */
public record Processing(
    String device,
    int number,
    String driver,
    Role role,
    Plugin plugin,
    Map<String, String> settings) {

  /** The sample file's name in the recording's folder. */
  public String fileName() {
    return device + ".run" + number + ".samples";
  }
}
