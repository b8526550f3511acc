package concord.cli.internal;

import concord.cli.internal.command.Action;
import concord.cli.internal.command.Environment;
import java.io.IOException;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
    name = "completion",
    description = "Print a script that completes commands and options in bash and zsh.",
    footer = {"", "To use it: source <(concord completion)"})
public final class CompletionCommand implements Action {
  @Spec private CommandSpec spec;

  @Override
  public void run(Environment environment) throws IOException {
    environment.println(AutoComplete.bash("concord", spec.root().commandLine()));
  }
}
