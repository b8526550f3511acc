package concord.app.internal.cli;

import concord.study.internal.config.StudyConfig;
import concord.study.internal.folder.StudyFolder;
import java.io.IOException;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.Objects;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "init", description = "Begin a study, with a commented study.toml.")
final class InitCommand implements Action {
  @Parameters(paramLabel = "DIR", description = "The study's folder; it is made if need be.")
  private Path folder;

  @Override
  public void run(Environment environment) throws IOException {
    String title = Objects.toString(folder.toAbsolutePath().normalize().getFileName(), "Study");
    StudyFolder.create(
        folder,
        StudyConfig.template(title, ZoneId.systemDefault()),
        environment.clock(),
        environment.terminal());
    environment.println(
        "Began a study in "
            + folder
            + ". Next, describe your devices in "
            + folder.resolve(StudyConfig.FILE_NAME)
            + ".");
  }
}
