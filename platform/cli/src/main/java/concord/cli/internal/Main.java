package concord.cli.internal;

import concord.cli.internal.analysis.AgreeCommand;
import concord.cli.internal.analysis.CalibrateCommand;
import concord.cli.internal.analysis.CharacterizeCommand;
import concord.cli.internal.analysis.CompareCommand;
import concord.cli.internal.analysis.GridCommand;
import concord.cli.internal.analysis.PlanCommand;
import concord.cli.internal.analysis.ReportCommand;
import concord.cli.internal.analysis.SampleSizeCommand;
import concord.cli.internal.analysis.SqlCommand;
import concord.cli.internal.command.Action;
import concord.cli.internal.command.Converters;
import concord.cli.internal.command.Environment;
import concord.cli.internal.command.UsageException;
import concord.cli.internal.device.DecodeCommand;
import concord.cli.internal.device.DoctorCommand;
import concord.cli.internal.device.InspectCommand;
import concord.cli.internal.device.PluginsCommand;
import concord.cli.internal.device.PortsCommand;
import concord.cli.internal.device.ProbeCommand;
import concord.cli.internal.device.SimulateCommand;
import concord.cli.internal.exchange.ArchiveCommand;
import concord.cli.internal.exchange.ExportCommand;
import concord.cli.internal.exchange.MergeCommand;
import concord.cli.internal.exchange.PullCommand;
import concord.cli.internal.exchange.PushCommand;
import concord.cli.internal.help.HelpLayout;
import concord.cli.internal.help.Task;
import concord.cli.internal.people.AmendCommand;
import concord.cli.internal.people.AuditCommand;
import concord.cli.internal.people.ConsentCommand;
import concord.cli.internal.people.EnrollCommand;
import concord.cli.internal.people.EraseCommand;
import concord.cli.internal.people.NoteCommand;
import concord.cli.internal.people.SignCommand;
import concord.cli.internal.people.UserCommand;
import concord.cli.internal.people.VerifyCommand;
import concord.cli.internal.people.WithdrawCommand;
import concord.cli.internal.recording.AdjustCommand;
import concord.cli.internal.recording.AlignCommand;
import concord.cli.internal.recording.DrawsCommand;
import concord.cli.internal.recording.ExcludeCommand;
import concord.cli.internal.recording.ImportCommand;
import concord.cli.internal.recording.MarkCommand;
import concord.cli.internal.recording.ProtocolsCommand;
import concord.cli.internal.recording.RecordCommand;
import concord.cli.internal.recording.ReprocessCommand;
import concord.cli.internal.study.BackupCommand;
import concord.cli.internal.study.DemoCommand;
import concord.cli.internal.study.InitCommand;
import concord.cli.internal.study.RestoreCommand;
import concord.cli.internal.study.ServeCommand;
import concord.cli.internal.study.StatusCommand;
import concord.cli.internal.terminal.Terminal;
import concord.client.common.ConcordException;
import concord.client.common.InvalidRequestException;
import concord.client.common.UnexpectedException;
import concord.client.recording.Moment;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.List;
import java.util.Set;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;

/**
 * Runs one command. The exit status is 0 if done, 1 if failed or refused, and 2 for wrong usage.
 */
public final class Main {
  /** In the order of the help. */
  private static final List<Task> TASKS =
      List.of(
          Task.of(
              "Getting started",
              DemoCommand.class,
              ServeCommand.class,
              InitCommand.class,
              StatusCommand.class),
          Task.of(
              "Working with files",
              InspectCommand.class,
              DecodeCommand.class,
              CompareCommand.class,
              AgreeCommand.class),
          Task.of(
              "Setting up devices",
              PluginsCommand.class,
              PortsCommand.class,
              ProbeCommand.class,
              SimulateCommand.class,
              DoctorCommand.class),
          Task.of(
              "Subjects",
              EnrollCommand.class,
              ConsentCommand.class,
              NoteCommand.class,
              WithdrawCommand.class,
              EraseCommand.class),
          Task.of(
              "Recording",
              ProtocolsCommand.class,
              RecordCommand.class,
              ImportCommand.class,
              MarkCommand.class,
              DrawsCommand.class),
          Task.of(
              "Correcting and calibrating",
              ExcludeCommand.class,
              AlignCommand.class,
              CalibrateCommand.class,
              ReprocessCommand.class,
              AdjustCommand.class),
          Task.of(
              "Analysing a study",
              SampleSizeCommand.class,
              PlanCommand.class,
              ReportCommand.class,
              CharacterizeCommand.class,
              GridCommand.class,
              SqlCommand.class),
          Task.of(
              "Sharing and keeping data",
              ExportCommand.class,
              PushCommand.class,
              PullCommand.class,
              ArchiveCommand.class,
              MergeCommand.class,
              BackupCommand.class,
              RestoreCommand.class),
          Task.of(
              "Regulated studies",
              UserCommand.class,
              AmendCommand.class,
              SignCommand.class,
              AuditCommand.class,
              VerifyCommand.class),
          Task.of("The command line", HelpCommand.class, CompletionCommand.class));

  private static final List<Class<?>> COMMANDS =
      TASKS.stream().flatMap(task -> task.commands().stream()).toList();

  private static final Set<Class<?>> NEED_ALL = Set.of(CompletionCommand.class, HelpCommand.class);

  private Main() {}

  public static void main(String[] arguments) {
    Terminal terminal =
        Terminal.ofProcess(
            System.in,
            new FileOutputStream(FileDescriptor.err),
            Boolean.getBoolean("concord.terminal"),
            Boolean.getBoolean("concord.attended"));
    System.exit(
        run(
            new Environment(
                home(), new FileOutputStream(FileDescriptor.out), terminal, Clock.systemUTC()),
            arguments));
  }

  /** The installation's folder, which the launcher names. */
  static Path home() {
    return Path.of(System.getProperty("concord.home", "."));
  }

  /** As {@link #main}, with the surroundings given. */
  public static int run(Environment environment, String... arguments) {
    int status = 1;
    try {
      status = parseAndExecute(environment, arguments);
      return status;
    } finally {
      environment.stopSignal().commandEnded(status);
    }
  }

  private static int parseAndExecute(Environment environment, String[] arguments) {
    CommandLine line = new CommandLine(environment);
    // Reading every command's options takes a good part of a second, so only help and a slip need
    // them all.
    List<Class<?>> named =
        COMMANDS.stream()
            .filter(
                command ->
                    arguments.length > 0
                        && !NEED_ALL.contains(command)
                        && command.getAnnotation(Command.class).name().equals(arguments[0]))
            .toList();
    (named.isEmpty() ? COMMANDS : named).forEach(line::addSubcommand);
    HelpLayout.apply(line, TASKS);
    PrintWriter help = new PrintWriter(environment.out());
    int status =
        line.setOut(help)
            .setErr(environment.terminal().writer())
            .setExpandAtFiles(false)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .registerConverter(Duration.class, Converters::duration)
            .registerConverter(Moment.class, Converters::moment)
            .registerConverter(ZoneId.class, Converters::zone)
            .registerConverter(LocalDate.class, Converters::date)
            .registerConverter(LocalDateTime.class, Converters::dateTime)
            .setParameterExceptionHandler((wrong, all) -> wrongUsage(wrong, environment.terminal()))
            .setExecutionStrategy(parsed -> execute(parsed, environment))
            .execute(arguments);
    help.flush();
    return status;
  }

  private static int execute(CommandLine.ParseResult parsed, Environment environment) {
    if (CommandLine.printHelpIfRequested(parsed)) {
      return 0;
    }
    if (!parsed.hasSubcommand()) {
      parsed.commandSpec().commandLine().usage(environment.terminal().writer());
      return 2;
    }
    environment.remember(parsed.originalArgs());
    CommandSpec command = parsed.subcommand().commandSpec();
    try (environment) {
      ((Action) command.userObject()).run(environment);
      return 0;
    } catch (UsageException wrong) {
      throw new ParameterException(command.commandLine(), wrong.getMessage());
    } catch (InvalidRequestException invalid) {
      throw new ParameterException(command.commandLine(), inOptions(invalid, command));
    } catch (IOException | InterruptedException | RuntimeException | OutOfMemoryError fault) {
      return fail(fault, environment);
    }
  }

  private static int wrongUsage(ParameterException wrong, Terminal terminal) {
    terminal.error(wrong.getMessage());
    PrintWriter err = terminal.writer();
    CommandLine.UnmatchedArgumentException.printSuggestions(wrong, err);
    err.println("See '" + wrong.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
    return 2;
  }

  /** Names the setting at fault as the command's option, where it is one. */
  private static String inOptions(InvalidRequestException invalid, CommandSpec command) {
    String option = "--" + invalid.setting().replace('_', '-');
    return (command.findOption(option) != null ? option : "The " + invalid.setting())
        + " "
        + invalid.problem();
  }

  private static int fail(Throwable thrown, Environment environment) {
    ConcordException failure =
        thrown instanceof OutOfMemoryError
            ? new ConcordException(
                "Concord ran out of memory. Allow it more, as with CONCORD_JAVA_OPTS=-Xmx4g.",
                thrown)
            : environment.explain(thrown);
    if (failure.getCause() instanceof IOException io && "Broken pipe".equals(io.getMessage())) {
      // The reader, such as head, has had all it wanted.
      return 0;
    }
    boolean unlogged = failure instanceof UnexpectedException defect && defect.log().isEmpty();
    environment.terminal().error(failure.getMessage() + (unlogged ? " --debug shows where." : ""));
    if (environment.debug()) {
      failure.printStackTrace(environment.terminal().writer());
    }
    return 1;
  }
}
