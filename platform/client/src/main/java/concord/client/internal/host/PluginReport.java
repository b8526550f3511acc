package concord.client.internal.host;

import concord.study.internal.plugin.Plugin;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * One jar of a plugin folder.
 *
 * @param plugin empty if the jar is no bundle at all
 * @param problems why it, or part of it, does not work
 */
public record PluginReport(
    Path file, Optional<Plugin> plugin, String title, List<String> problems) {

  public String name() {
    return plugin.map(Plugin::toString).orElse(String.valueOf(file.getFileName()));
  }
}
