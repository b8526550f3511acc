package concord.app.internal.cli;

import static java.util.Objects.requireNonNull;

import concord.common.internal.message.RefusedException;
import concord.common.internal.text.Format;
import concord.study.internal.annotation.TimeSpec;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Set;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;

/**
 * Runs one command. The exit status is 0 if done, 1 if failed or refused, and 2 for wrong usage.
 */
public final class Main {
  /** In the order of the help. */
  private static final List<Class<? extends Action>> COMMANDS =
      List.of(
          DemoCommand.class,
          InitCommand.class,
          PluginsCommand.class,
          PortsCommand.class,
          ProbeCommand.class,
          SimulateCommand.class,
          DecodeCommand.class,
          CalibrateCommand.class,
          AgreeCommand.class,
          SampleSizeCommand.class,
          EnrollCommand.class,
          ConsentCommand.class,
          WithdrawCommand.class,
          ProtocolsCommand.class,
          RecordCommand.class,
          ImportCommand.class,
          MarkCommand.class,
          NoteCommand.class,
          DrawsCommand.class,
          ExcludeCommand.class,
          AlignCommand.class,
          ReprocessCommand.class,
          StatusCommand.class,
          SqlCommand.class,
          CompareCommand.class,
          CharacterizeCommand.class,
          ExportCommand.class,
          PushCommand.class,
          ServeCommand.class,
          UserCommand.class,
          AmendCommand.class,
          SignCommand.class,
          VerifyCommand.class,
          AuditCommand.class,
          ArchiveCommand.class,
          MergeCommand.class,
          CompletionCommand.class,
          HelpCommand.class);

  private static final Set<Class<? extends Action>> NEED_ALL =
      Set.of(CompletionCommand.class, HelpCommand.class);

  private Main() {}

  public static void main(String[] arguments) {
    Terminal terminal =
        new Terminal(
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
    List<Class<? extends Action>> named =
        COMMANDS.stream()
            .filter(
                command ->
                    arguments.length > 0
                        && !NEED_ALL.contains(command)
                        && command.getAnnotation(Command.class).name().equals(arguments[0]))
            .toList();
    (named.isEmpty() ? COMMANDS : named).forEach(line::addSubcommand);
    PrintWriter help = new PrintWriter(environment.out());
    int status =
        line.setOut(help)
            .setErr(environment.terminal().writer())
            .setExpandAtFiles(false)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .registerConverter(Duration.class, Converters::duration)
            .registerConverter(TimeSpec.class, Converters::moment)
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
    try (environment) {
      ((Action) parsed.subcommand().commandSpec().userObject()).run(environment);
      return 0;
    } catch (WrongUsage wrong) {
      throw new ParameterException(
          parsed.subcommand().commandSpec().commandLine(), wrong.getMessage());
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

  private static int fail(Throwable thrown, Environment environment) {
    Throwable fault =
        thrown instanceof UncheckedIOException wrapped
            ? requireNonNull(wrapped.getCause())
            : thrown;
    if (fault instanceof IOException && "Broken pipe".equals(fault.getMessage())) {
      // The reader, such as head, has had all it wanted.
      return 0;
    }
    environment.terminal().error(sentence(fault));
    if (environment.debug()) {
      fault.printStackTrace(environment.terminal().writer());
    }
    return 1;
  }

  private static String sentence(Throwable fault) {
    if (fault instanceof RefusedException) {
      return String.valueOf(fault.getMessage());
    } else if (fault instanceof IOException io) {
      return Format.fault(io) + ".";
    } else if (fault instanceof OutOfMemoryError) {
      return "Concord ran out of memory. Allow it more, as with CONCORD_JAVA_OPTS=-Xmx4g.";
    }
    return "Concord failed with " + fault + ". This is a defect; --debug shows where.";
  }
}
