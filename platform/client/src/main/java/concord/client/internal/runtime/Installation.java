package concord.client.internal.runtime;

import static java.util.stream.Collectors.joining;

import concord.capture.internal.live.RecordingTask;
import concord.capture.internal.port.SerialLibrary;
import concord.capture.internal.recording.Recovery;
import concord.client.internal.host.PluginHost;
import concord.common.internal.message.Notices;
import concord.common.internal.message.RefusedException;
import concord.common.internal.text.Format;
import concord.report.internal.document.Document;
import concord.study.internal.config.StudyConfig;
import concord.study.internal.folder.StudyFolder;
import concord.study.internal.folder.StudyLog;
import java.io.Closeable;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.ZoneId;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/**
 * One running Concord: its installation, plugins and clock, and the recordings that it has under
 * way.
 */
public final class Installation implements Closeable {
  public static final String VERSION =
      Objects.toString(Installation.class.getPackage().getImplementationVersion(), "(unreleased)");

  private final Path home;
  private final PluginHost plugins;
  private final Clock clock;
  private final Notices notices;
  private final Set<RecordingTask> recordings = ConcurrentHashMap.newKeySet();
  private volatile boolean closed;

  public Installation(Path home, List<Path> morePlugins, Clock clock, Notices notices) {
    this.home = home;
    SerialLibrary.useNativesIn(home.resolve("native"));
    this.plugins =
        new PluginHost(
            Stream.concat(Stream.of(home.resolve("plugins")), morePlugins.stream())
                .distinct()
                .toList(),
            notices);
    this.clock = clock;
    this.notices = notices;
  }

  /** The folder that the launcher names, or else the one whose {@code lib} holds this jar. */
  public static Path defaultHome() {
    String named = System.getProperty("concord.home");
    if (named != null) {
      return Path.of(named);
    }
    try {
      return Path.of(Installation.class.getProtectionDomain().getCodeSource().getLocation().toURI())
          .resolve("../..")
          .normalize();
    } catch (URISyntaxException | RuntimeException notInAFolder) {
      throw new RefusedException(
          "Concord cannot tell where it is installed. Name the folder with ConcordOptions.withHome.",
          notInAFolder);
    }
  }

  public Path home() {
    return home;
  }

  public void requireOpen() {
    if (closed) {
      throw new RefusedException("Concord has been closed.");
    }
  }

  public PluginHost plugins() {
    return plugins;
  }

  public Clock clock() {
    return clock;
  }

  public Notices notices() {
    return notices;
  }

  /** Opens a study, and first closes any recording that a crash left open. */
  public StudyFolder open(Path folder) throws IOException {
    requireOpen();
    StudyFolder.checkFolder(folder);
    logVersions(folder);
    StudyFolder study = StudyFolder.open(folder, clock, notices);
    new Recovery(study, plugins, notices).closeInterrupted();
    return study;
  }

  public StudyFolder create(Path folder, String toml) throws IOException {
    requireOpen();
    StudyFolder study = StudyFolder.create(folder, toml, clock, notices);
    logVersions(folder);
    return study;
  }

  /** The log of a folder, if that is a study's. */
  public Optional<StudyLog> logOf(Path folder) {
    return Files.exists(folder.resolve(StudyConfig.FILE_NAME))
        ? Optional.of(new StudyLog(folder, clock))
        : Optional.empty();
  }

  /** Has a recording stopped, at the latest, before its plugins are. */
  public void track(RecordingTask recording) {
    recordings.removeIf(earlier -> earlier.result().isDone());
    recordings.add(recording);
  }

  /** What stands at the top and the foot of a report. {@code arguments} may be empty. */
  public Document.Imprint imprint(String title, ZoneId zone, List<String> arguments) {
    String command =
        arguments.stream()
            .map(
                word ->
                    word.matches("[\\w.,:=/+-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
            .collect(joining(" "));
    return new Document.Imprint(
        title,
        VERSION,
        Format.moment(clock.instant(), zone) + " (" + zone + ")",
        command.isEmpty() ? "" : "concord " + command);
  }

  @Override
  public void close() throws IOException {
    closed = true;
    recordings.forEach(RecordingTask::stopAndWait);
    plugins.close();
  }

  private void logVersions(Path folder) {
    new StudyLog(folder, clock)
        .write(
            "Opened by Concord %s on Java %s, %s %s (%s)"
                .formatted(
                    VERSION,
                    Runtime.version(),
                    System.getProperty("os.name"),
                    System.getProperty("os.version"),
                    System.getProperty("os.arch")));
  }
}
