package concord.cli.internal.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import concord.cli.internal.terminal.Secrets;
import concord.cli.internal.terminal.StopSignal;
import concord.cli.internal.terminal.Terminal;
import concord.client.Concord;
import concord.client.ConcordOptions;
import concord.client.Study;
import concord.client.common.ConcordException;
import concord.client.people.Password;
import concord.client.people.Permission;
import java.io.BufferedWriter;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The options that every command takes, and the surroundings in which it runs. */
@Command(
    name = "concord",
    description = "Concord measures how well a sensor agrees with a clinical reference.",
    footer = {
      "New here? Run 'concord demo'. 'concord help COMMAND' explains a command.",
      "Concord is for research only. It is not a patient monitor."
    },
    synopsisSubcommandLabel = "COMMAND",
    versionProvider = Environment.Version.class)
public final class Environment implements Closeable {

  @Option(
      names = "--study",
      paramLabel = "DIR",
      scope = ScopeType.INHERIT,
      description = "The study's folder (default: the current one).")
  private Path studyFolder = Path.of(".");

  @Option(
      names = "--user",
      paramLabel = "NAME",
      scope = ScopeType.INHERIT,
      defaultValue = "${env:CONCORD_USER}",
      description = "Log in to this account, in a study that has accounts.")
  private @Nullable String user;

  @Option(
      names = "--password-file",
      paramLabel = "FILE",
      scope = ScopeType.INHERIT,
      defaultValue = "${env:CONCORD_PASSWORD_FILE}",
      description =
          "Read the account's password from FILE instead of prompting. Use - for standard input.")
  private @Nullable Path passwordFile;

  @Option(
      names = "--debug",
      scope = ScopeType.INHERIT,
      description = "Show a stack trace with an error.")
  private boolean debug;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show the version.")
  boolean version;

  private final Path home;
  private final OutputStream rawOut;
  private final Writer out;
  private final Terminal terminal;
  private final Clock clock;
  private final List<Path> pluginFolders = new ArrayList<>();
  private final StopSignal stopSignal = new StopSignal();
  private @Nullable Concord concord;
  private @Nullable Study opened;
  private @Nullable Password password;
  private List<String> arguments = List.of();

  /** {@code home} is the installation's folder. */
  public Environment(Path home, OutputStream out, Terminal terminal, Clock clock) {
    this.home = home;
    this.rawOut = out;
    this.out = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
    this.terminal = terminal;
    this.clock = clock;
  }

  @Option(
      names = "--plugins",
      paramLabel = "DIR",
      scope = ScopeType.INHERIT,
      description = "Also load the plugins in this folder. May be repeated.")
  void addPluginFolders(List<Path> folders) {
    folders.stream().filter(folder -> !pluginFolders.contains(folder)).forEach(pluginFolders::add);
  }

  public Path studyFolder() {
    return studyFolder;
  }

  public void remember(List<String> given) {
    arguments = given;
  }

  /** This command, for the foot of a report. Folders are left out, since they may name a person. */
  public List<String> commandForReports() {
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
    return kept;
  }

  public void printJson(String json) throws IOException {
    terminal.clearStatus();
    out.append(json).append('\n').flush();
  }

  public boolean debug() {
    return debug;
  }

  public StopSignal stopSignal() {
    return stopSignal;
  }

  /** Standard error: progress, warnings and errors. */
  public Terminal terminal() {
    return terminal;
  }

  /** Standard output: results and nothing else. */
  public Writer out() {
    return out;
  }

  public OutputStream rawOut() {
    return rawOut;
  }

  public synchronized void println(String line) throws IOException {
    terminal.clearStatus();
    out.append(Terminal.printable(line)).append('\n').flush();
  }

  /** Started when first needed, because the options must have been read by then. */
  public Concord concord() {
    if (concord == null) {
      concord =
          Concord.start(
              ConcordOptions.defaults()
                  .withHome(home)
                  .withPluginFolders(pluginFolders)
                  .withListener(terminal)
                  .withClock(clock));
    }
    return concord;
  }

  /** Opens the study, and fails at once unless the user may read it. */
  public Study study() {
    Study study = studyForAccounts();
    study.require(Permission.READ);
    return study;
  }

  /** Logs in whoever was named. Nobody can log in before the first account is made. */
  public Study studyForAccounts() {
    Study study = studyOfAnyone();
    return user == null || !study.accounts().exist() ? study : study.logIn(user, password());
  }

  /** Opens the study with no log-in. */
  public Study studyOfAnyone() {
    opened = concord().open(studyFolder);
    return opened;
  }

  /** The account's password, which is asked for only once. */
  public Password password() {
    if (password == null) {
      password = secrets().existing(passwordFile, "The password of " + user, "--password-file");
    }
    return password;
  }

  public Secrets secrets() {
    return new Secrets(terminal);
  }

  /** What to tell the user of a failure. A defect goes into the study's log, if one is open. */
  public ConcordException explain(Throwable failure) {
    return opened == null ? Concord.explain(failure) : opened.explain(failure);
  }

  @Override
  public void close() throws IOException {
    try {
      // Recordings are sealed first, since the terminal may be stuck.
      if (concord != null) {
        concord.close();
      }
    } finally {
      terminal.clearStatus();
      out.flush();
    }
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"Concord " + Concord.version()};
    }
  }
}
