package concord.app.internal.cli;

import concord.common.internal.message.Spelling;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "help", description = "Show the commands, or the options of one.")
final class HelpCommand implements Action {
  @Spec private CommandSpec spec;

  @Parameters(arity = "0..1", paramLabel = "COMMAND", description = "A command.")
  private @Nullable String name;

  @Override
  public void run(Environment environment) throws IOException {
    CommandLine root = spec.root().commandLine();
    CommandLine wanted = name == null ? root : root.getSubcommands().get(name);
    if (wanted == null) {
      throw new WrongUsage(
          "There is no command '"
              + name
              + "'. "
              + Spelling.advice(String.valueOf(name), root.getSubcommands().keySet()));
    }
    environment.out().write(wanted.getUsageMessage());
  }
}
