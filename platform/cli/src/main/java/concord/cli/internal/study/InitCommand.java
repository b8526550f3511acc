package concord.cli.internal.study;

import concord.cli.internal.command.Action;
import concord.cli.internal.command.Environment;
import concord.cli.internal.help.Examples;
import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "init", description = "Begin a new study in a folder.")
@Examples({"concord init ../pilot"})
public final class InitCommand implements Action {
  @Parameters(
      paramLabel = "DIR",
      description = "The study's folder. It is created if it does not exist.")
  private Path folder;

  @Override
  public void run(Environment environment) throws IOException {
    environment.concord().create(folder);
    environment.println(
        "Began a study in "
            + folder
            + ". Next, describe your devices in "
            + folder.resolve("study.toml")
            + ".");
  }
}
