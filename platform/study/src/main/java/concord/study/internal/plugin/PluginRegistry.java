package concord.study.internal.plugin;

import concord.api.export.Exporter;
import concord.api.export.Publisher;
import concord.common.internal.message.RefusedException;
import concord.common.internal.message.Spelling;
import java.util.List;
import java.util.Optional;

/** What the loaded plugins offer. */
public interface PluginRegistry {

  List<InstalledDriver> drivers();

  List<Exporter> exporters();

  default List<Publisher> publishers() {
    return List.of();
  }

  /**
   * Whether a plugin failed to load, so that a driver which is not found may yet be spelt right.
   */
  boolean anyFailed();

  default Optional<InstalledDriver> findDriver(String id) {
    return drivers().stream().filter(driver -> driver.id().equals(id)).findFirst();
  }

  default InstalledDriver driver(String id) {
    return findDriver(id).orElseThrow(() -> new RefusedException(noSuchDriver(id)));
  }

  default String noSuchDriver(String id) {
    return "There is no driver '%s'. %s To load a plugin of your own, give --plugins DIR."
        .formatted(id, Spelling.advice(id, drivers().stream().map(InstalledDriver::id).toList()));
  }
}
