package concord.capture.internal.inspecting;

import concord.study.internal.config.Binding;
import concord.study.internal.config.FileSource;
import concord.study.internal.plugin.InstalledDriver;
import java.nio.file.Path;
import java.util.Map;

/** A driver, and settings with which it says that it can read a file. */
public record FileReading(InstalledDriver driver, Map<String, String> settings) {
  /** Paths among the settings lead from the current folder. */
  public Binding binding() {
    return Binding.of(driver, settings, FileSource.under(Path.of("")));
  }
}
