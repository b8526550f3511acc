package concord.app.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import concord.app.internal.host.PluginHost;
import concord.capture.internal.recording.Recovery;
import concord.common.internal.text.Format;
import concord.report.internal.document.Document;
import concord.study.internal.account.AccountService;
import concord.study.internal.event.Permission;
import concord.study.internal.folder.StudyFolder;
import java.io.BufferedWriter;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.time.Clock;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The options that every command takes, and the surroundings in which it runs. */
@Command(
    name = "concord",
    description = "Records a sensor beside a clinical reference and measures how well they agree.",
    footer = {"", "New here? Run 'concord demo'. For research only; not a patient monitor."},
    synopsisSubcommandLabel = "COMMAND",
    versionProvider = Environment.Version.class)
public final class Environment implements Closeable {
  static final String VERSION =
      Objects.toString(Environment.class.getPackage().getImplementationVersion(), "(unreleased)");

  @Option(
      names = "--study",
      paramLabel = "DIR",
      scope = ScopeType.INHERIT,
      order = 90,
      description = "The study's folder; the current one by default.")
  private Path studyFolder = Path.of(".");

  @Option(
      names = "--debug",
      scope = ScopeType.INHERIT,
      order = 92,
      description = "Show a stack trace with an error.")
  private boolean debug;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      order = 93,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show the version.")
  boolean version;

  @Option(
      names = "--user",
      paramLabel = "NAME",
      scope = ScopeType.INHERIT,
      order = 89,
      defaultValue = "${env:CONCORD_USER}",
      description = "Your account, in a study that has accounts.")
  private @Nullable String user;

  @Option(
      names = "--password-file",
      paramLabel = "FILE",
      scope = ScopeType.INHERIT,
      order = 89,
      defaultValue = "${env:CONCORD_PASSWORD_FILE}",
      description = "Holds its password, which is otherwise asked for; - for standard input.")
  private @Nullable Path passwordFile;

  private final Path home;
  private final OutputStream rawOut;
  private final Writer out;
  private final Terminal terminal;
  private final Clock clock;
  private final List<Path> pluginFolders = new ArrayList<>();
  private final StopSignal stopSignal = new StopSignal();
  private @Nullable PluginHost plugins;
  private List<String> arguments = List.of();

  /** {@code home} is the installation's folder. */
  public Environment(Path home, OutputStream out, Terminal terminal, Clock clock) {
    this.home = home;
    this.rawOut = out;
    this.out = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
    this.terminal = terminal;
    this.clock = clock;
    pluginFolders.add(home.resolve("plugins"));
  }

  @Option(
      names = "--plugins",
      paramLabel = "DIR",
      scope = ScopeType.INHERIT,
      order = 91,
      description = "A folder of further plugins; may be repeated.")
  void addPluginFolders(List<Path> folders) {
    folders.stream().filter(folder -> !pluginFolders.contains(folder)).forEach(pluginFolders::add);
  }

  Path home() {
    return home;
  }

  Path studyFolder() {
    return studyFolder;
  }

  void remember(List<String> given) {
    arguments = given;
  }

  /**
   * For a report of this command. Folders are left out of the command, since they may name a
   * person.
   */
  Document.Imprint imprint(String title, ZoneId zone) {
    List<String> kept = new ArrayList<>();
    for (Iterator<String> all = arguments.iterator(); all.hasNext(); ) {
      String next = all.next();
      if (!next.matches("--(study|plugins|user|password-file)(=.*)?")) {
        kept.add(
            next.startsWith("1/") ? next : next.replaceFirst("^(--[a-z-]+=)?.*[/\\\\](?=.)", "$1"));
      } else if (!next.contains("=") && all.hasNext()) {
        all.next();
      }
    }
    return imprint(title, zone, kept);
  }

  Document.Imprint imprint(String title, ZoneId zone, List<String> command) {
    return new Document.Imprint(
        title,
        VERSION,
        Format.moment(clock.instant(), zone) + " (" + zone + ")",
        command.stream()
            .map(
                word ->
                    word.matches("[\\w.,:=/+-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
            .collect(joining(" ", "concord ", "")));
  }

  void printJson(String json) throws IOException {
    terminal.clearStatus();
    out.append(json).append('\n').flush();
  }

  boolean debug() {
    return debug;
  }

  StopSignal stopSignal() {
    return stopSignal;
  }

  Clock clock() {
    return clock;
  }

  /** Standard error: progress, warnings and errors. */
  Terminal terminal() {
    return terminal;
  }

  /** Standard output: results and nothing else. */
  Writer out() {
    return out;
  }

  OutputStream rawOut() {
    return rawOut;
  }

  void println(String line) throws IOException {
    terminal.clearStatus();
    out.append(Terminal.printable(line)).append('\n').flush();
  }

  PluginHost plugins() {
    if (plugins == null) {
      plugins = new PluginHost(pluginFolders, terminal);
    }
    return plugins;
  }

  /** Opens the study for someone who may read it. */
  StudyFolder study() throws IOException {
    StudyFolder study = studyForAccounts();
    study.require(Permission.READ);
    return study;
  }

  /** Logs in whoever was named. Nobody can be, before the first account is made. */
  StudyFolder studyForAccounts() throws IOException {
    StudyFolder study = studyOfAnyone();
    return user == null || study.state().authority().accounts().isEmpty()
        ? study
        : new AccountService(study)
            .logIn(
                user,
                secrets().existing(passwordFile, "The password of " + user, "--password-file"));
  }

  /** Opens the study with no log-in, and first closes any recording that a crash left open. */
  StudyFolder studyOfAnyone() throws IOException {
    StudyFolder study = StudyFolder.open(studyFolder, clock, terminal);
    new Recovery(study, plugins(), terminal).closeInterrupted();
    return study;
  }

  Secrets secrets() {
    return new Secrets(terminal);
  }

  @Override
  public void close() throws IOException {
    terminal.clearStatus();
    try (PluginHost host = plugins) {
      out.flush();
    }
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"Concord " + VERSION};
    }
  }
}
