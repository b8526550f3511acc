package concord.cli.internal;

import concord.cli.internal.command.Action;
import concord.cli.internal.command.Environment;
import concord.cli.internal.help.Examples;
import java.io.IOException;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
    name = "completion",
    description = "Print a script that lets bash or zsh complete commands and options.")
@Examples({
  "# Save the script, and load it in this shell.",
  "concord completion > concord.bash",
  "source concord.bash"
})
public final class CompletionCommand implements Action {
  @Spec private CommandSpec spec;

  @Override
  public void run(Environment environment) throws IOException {
    environment.println(AutoComplete.bash("concord", spec.root().commandLine()));
  }
}
