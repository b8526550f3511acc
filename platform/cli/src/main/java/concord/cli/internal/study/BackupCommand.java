package concord.cli.internal.study;

import concord.cli.internal.command.Action;
import concord.cli.internal.command.Environment;
import concord.cli.internal.help.Examples;
import concord.client.Retention;
import java.io.IOException;
import picocli.CommandLine.Command;

@Command(
    name = "backup",
    description = "Update the study's backup, and check every file in it.",
    footer =
        "Name the folder at the top of study.toml, as in backup = \"../backup\". Each finished recording is then copied there by itself.")
@Examples({"concord backup"})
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
