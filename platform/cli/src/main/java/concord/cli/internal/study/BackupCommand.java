package concord.cli.internal.study;

import concord.cli.internal.command.Action;
import concord.cli.internal.command.Environment;
import concord.client.Retention;
import java.io.IOException;
import picocli.CommandLine.Command;

@Command(
    name = "backup",
    description = "Bring the backup folder of study.toml up to date, and check every file in it.")
public final class BackupCommand implements Action {
  @Override
  public void run(Environment environment) throws IOException {
    Retention retention = environment.study().retention();
    retention.backUp();
    environment.println(
        "The backup in "
            + retention.backupFolder().orElseThrow()
            + " is complete, and matches the ledger.");
  }
}
