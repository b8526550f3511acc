package concord.client.internal.host;

import static java.util.Objects.requireNonNull;

import concord.api.Driver;
import concord.api.export.Exporter;
import concord.api.export.Publisher;
import concord.common.internal.io.Disk;
import concord.common.internal.message.Notices;
import concord.common.internal.message.RefusedException;
import concord.study.internal.plugin.InstalledDriver;
import concord.study.internal.plugin.PluginRegistry;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The plugins of some folders. Felix starts only when one is first asked for, and a plugin that
 * fails is reported by name and keeps no other from loading.
 */
public final class PluginHost implements PluginRegistry, Closeable {
  private final List<Path> folders;
  private final Notices notices;
  private final List<LoadedJar> jars = new ArrayList<>();
  private final Map<String, InstalledDriver> drivers = new TreeMap<>();
  private final Map<Path, Long> sizes = new HashMap<>();
  private final Set<String> told = new HashSet<>();
  private @Nullable Container container;
  private @Nullable List<Exporter> exporters;
  private boolean closed;

  public PluginHost(List<Path> folders, Notices notices) {
    this.folders = List.copyOf(folders);
    this.notices = notices;
  }

  @Override
  public synchronized List<InstalledDriver> drivers() {
    start();
    return List.copyOf(drivers.values());
  }

  /** Apart from the drivers, because an exporter may have large libraries to unpack. */
  @Override
  public synchronized List<Exporter> exporters() {
    start();
    if (exporters == null) {
      exporters = jars.stream().flatMap(jar -> jar.services(Exporter.class).stream()).toList();
      tellProblems();
    }
    return exporters;
  }

  @Override
  public synchronized List<Publisher> publishers() {
    start();
    return jars.stream().flatMap(jar -> jar.services(Publisher.class).stream()).toList();
  }

  @Override
  public boolean anyFailed() {
    return reports().stream().anyMatch(report -> !report.problems().isEmpty());
  }

  public synchronized List<PluginReport> reports() {
    start();
    return jars.stream().map(LoadedJar::report).toList();
  }

  private void start() {
    if (closed) {
      throw new RefusedException("Concord has been closed.");
    }
    if (container != null) {
      return;
    }
    try {
      List<Path> files = jarFiles();
      Container started = new Container();
      container = started;
      load(files, started);
    } catch (IOException fault) {
      throw new UncheckedIOException(fault);
    }
  }

  /**
   * Loads the jars that have come since, and tries again any that was unreadable and has changed,
   * as one that was still being copied.
   */
  public synchronized PluginHost rescanned() {
    start();
    try {
      List<Path> fresh = new ArrayList<>();
      for (Path file : jarFiles()) {
        boolean unread =
            jars.stream()
                .map(LoadedJar::report)
                .noneMatch(report -> report.file().equals(file) && report.plugin().isPresent());
        if (unread && !Long.valueOf(Files.size(file)).equals(sizes.get(file))) {
          fresh.add(file);
        }
      }
      jars.removeIf(jar -> fresh.contains(jar.report().file()));
      load(fresh, requireNonNull(container));
    } catch (IOException | RefusedException fault) {
      notices.warn("The plugin folders could not be read again: " + fault.getMessage());
    }
    return this;
  }

  private void load(List<Path> files, Container into) throws IOException {
    List<LoadedJar> loaded = new ArrayList<>();
    for (Path file : files) {
      sizes.put(file, Files.size(file));
      loaded.add(new LoadedJar(into.context(), file));
      exporters = null;
    }
    jars.addAll(loaded);
    loaded.forEach(LoadedJar::start);
    loaded.forEach(jar -> jar.services(Driver.class).forEach(driver -> install(jar, driver)));
    tellProblems();
  }

  private List<Path> jarFiles() throws IOException {
    Set<Path> files = new LinkedHashSet<>();
    for (Path folder : folders) {
      if (!Files.isDirectory(folder)) {
        throw new RefusedException(
            "The plugin folder "
                + folder
                + " is not a folder. Give --plugins the folder that holds the jar files.");
      }
      Disk.list(folder.toRealPath()).stream()
          .filter(file -> file.toString().endsWith(".jar"))
          .forEach(files::add);
    }
    return List.copyOf(files);
  }

  private void install(LoadedJar jar, Driver driver) {
    try {
      InstalledDriver installed =
          new InstalledDriver(jar.report().plugin().orElseThrow(), driver, driver.declaration());
      InstalledDriver earlier = drivers.putIfAbsent(installed.id(), installed);
      if (earlier != null) {
        jar.problem(
            "its driver '%s' is not used, because %s already has that id"
                .formatted(installed.id(), earlier.plugin()));
      }
    } catch (RuntimeException | LinkageError | AssertionError fault) {
      jar.problem(
          "its driver "
              + driver.getClass().getName()
              + " gave no declaration: "
              + LoadedJar.rootCause(fault));
    }
  }

  private void tellProblems() {
    for (LoadedJar jar : jars) {
      PluginReport report = jar.report();
      report.problems().stream()
          .map(
              problem ->
                  "The plugin %s (%s) failed: %s.".formatted(report.name(), report.file(), problem))
          .filter(told::add)
          .forEach(notices::warn);
    }
  }

  @Override
  public synchronized void close() throws IOException {
    closed = true;
    if (container != null) {
      container.close();
    }
  }
}
