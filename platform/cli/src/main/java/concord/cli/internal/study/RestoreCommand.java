package concord.cli.internal.study;

import concord.cli.internal.command.Action;
import concord.cli.internal.command.Environment;
import concord.cli.internal.help.Examples;
import concord.client.common.ConcordException;
import concord.client.common.Formats;
import concord.client.people.Verification;
import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "restore", description = "Make a study again from its backup, and check it.")
@Examples({
  "# Once 'concord backup' has filled ../backup:",
  "concord restore ../backup ../restored"
})
public final class RestoreCommand implements Action {
  @Parameters(
      index = "0",
      paramLabel = "BACKUP",
      description = "The backup folder. It is not changed.")
  private Path backup;

  @Parameters(index = "1", paramLabel = "DIR", description = "A new or empty folder for the study.")
  private Path folder;

  @Override
  public void run(Environment environment) throws IOException {
    Verification restored = environment.concord().restore(backup, folder);
    if (!restored.damage().isEmpty()) {
      throw new ConcordException(
          "The study is restored in "
              + folder
              + ", but the backup was incomplete:\n  "
              + String.join("\n  ", restored.damage()));
    }
    environment.println(
        "Restored "
            + Formats.count(restored.recordings(), "recording")
            + " in "
            + folder
            + ". Every file matches the ledger.");
  }
}
