package concord.cli.internal.exchange;

import concord.cli.internal.command.Action;
import concord.cli.internal.command.Environment;
import concord.cli.internal.command.UsageException;
import concord.cli.internal.help.Examples;
import concord.client.Study;
import concord.client.common.Formats;
import concord.client.exchange.ArchiveResult;
import concord.client.people.Password;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "archive",
    description = "Pack the study into one file, to keep or to send to another site.",
    footer =
        "The archive is a ZIP file, or an OpenPGP message if it is encrypted. It holds raw bytes, and so may hold patients' names.")
@Examples({"concord archive ../site-a.zip"})
public final class ArchiveCommand implements Action {
  static final String PASSPHRASE = "--passphrase-file";

  @Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      description = "The new file, such as site-a.zip.")
  private @Nullable Path file;

  @Option(names = "--out", paramLabel = "FILE", description = "Another way to give FILE.")
  private @Nullable Path out;

  @Option(
      names = "--recording",
      paramLabel = "ID",
      split = ",",
      description = "Include only these recordings. The whole audit trail is always included.")
  private List<String> recordings = new ArrayList<>();

  @Option(
      names = "--encrypt",
      description = "Ask for a passphrase, and encrypt the archive with it.")
  private boolean encrypt;

  @Option(
      names = PASSPHRASE,
      paramLabel = "FILE",
      description = "Encrypt with the passphrase in this file.")
  private @Nullable Path passphrase;

  @Override
  public void run(Environment environment) throws IOException {
    Path target = file != null ? file : out;
    if (target == null || (file != null && out != null)) {
      throw new UsageException("Name one file to write.");
    }
    Study study = environment.study();
    Optional<Password> secret =
        encrypt || passphrase != null
            ? Optional.of(environment.secrets().fresh(passphrase, "A passphrase", PASSPHRASE))
            : Optional.empty();
    ArchiveResult result = study.exchange().archive(target, recordings, secret);
    environment.println(
        "Archived %s in %s, %s."
            .formatted(
                Formats.count(result.recordings(), "recording"),
                target,
                secret.isPresent() ? "encrypted" : "NOT encrypted"));
    environment.println("SHA-256: " + result.sha256() + "\nHead: " + result.head());
  }
}
