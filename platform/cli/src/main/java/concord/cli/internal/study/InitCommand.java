package concord.cli.internal.study;

import concord.cli.internal.command.Action;
import concord.cli.internal.command.Environment;
import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "init", description = "Begin a study, with a commented study.toml.")
public final class InitCommand implements Action {
  @Parameters(paramLabel = "DIR", description = "The study's folder; it is made if need be.")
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
