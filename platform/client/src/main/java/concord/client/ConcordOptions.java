package concord.client;

import static concord.client.internal.check.Arguments.requireNoNull;

import concord.client.common.Listener;
import concord.client.common.Request;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.Optional;

/** How to start Concord. */
public final class ConcordOptions extends Request<ConcordOptions> {
  private Optional<Path> home = Optional.empty();
  private List<Path> pluginFolders = List.of();
  private Listener listener = message -> System.err.println("warning: " + message);
  private Clock clock = Clock.systemUTC();

  private ConcordOptions() {
    super(ConcordOptions.class);
  }

  /** The installation's own plugins, with warnings going to standard error. */
  public static ConcordOptions defaults() {
    return new ConcordOptions();
  }

  /**
   * The installation's folder. The default is the system property {@code concord.home}, or else the
   * folder above Concord's jars.
   */
  public ConcordOptions withHome(Path home) {
    return with(copy -> copy.home = Optional.of(home));
  }

  /** Folders of further plugins. */
  public ConcordOptions withPluginFolders(List<Path> pluginFolders) {
    return with(copy -> copy.pluginFolders = List.copyOf(pluginFolders));
  }

  /** Where warnings, news and progress go. */
  public ConcordOptions withListener(Listener listener) {
    requireNoNull(listener);
    return with(copy -> copy.listener = listener);
  }

  /** The clock that dates entries in the ledger. The default is the system's. */
  public ConcordOptions withClock(Clock clock) {
    requireNoNull(clock);
    return with(copy -> copy.clock = clock);
  }

  public Optional<Path> home() {
    return home;
  }

  public List<Path> pluginFolders() {
    return pluginFolders;
  }

  public Listener listener() {
    return listener;
  }

  public Clock clock() {
    return clock;
  }
}
