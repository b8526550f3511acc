package concord.cli.internal;

import concord.cli.internal.command.Action;
import concord.cli.internal.command.Environment;
import concord.cli.internal.command.UsageException;
import concord.cli.internal.help.Examples;
import concord.client.common.Formats;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "help", description = "List the commands, or explain one.")
@Examples({"concord help compare"})
public final class HelpCommand implements Action {
  @Spec private CommandSpec spec;

  @Parameters(arity = "0..1", paramLabel = "COMMAND", description = "The command to explain.")
  private @Nullable String name;

  @Override
  public void run(Environment environment) throws IOException {
    CommandLine root = spec.root().commandLine();
    CommandLine wanted = name == null ? root : root.getSubcommands().get(name);
    if (wanted == null) {
      throw new UsageException(
          "There is no command '"
              + name
              + "'. "
              + Formats.suggestion(String.valueOf(name), root.getSubcommands().keySet()));
    }
    environment.out().write(wanted.getUsageMessage());
  }
}
