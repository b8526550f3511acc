package concord.cli.internal.people;

import concord.cli.internal.command.Action;
import concord.cli.internal.command.Environment;
import concord.cli.internal.help.Examples;
import concord.client.common.ConcordException;
import concord.client.common.Formats;
import concord.client.people.Verification;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "verify",
    description = "Check that nothing in the study has been changed or damaged.",
    footer =
        "It exits with 1 if it finds damage. It prints the head, which is a fingerprint of the whole audit trail. Keep that where the study's users cannot change it: only a kept head reveals a trail that was rewritten completely.")
@Examples({"concord verify"})
public final class VerifyCommand implements Action {
  @Option(
      names = "--head",
      paramLabel = "HASH",
      description = "Also check that the audit trail still contains this earlier head.")
  private @Nullable String head;

  @Option(names = "--json", description = "Print the result as JSON.")
  private boolean json;

  @Override
  public void run(Environment environment) throws IOException {
    Path folder = environment.studyFolder();
    Verification verdict =
        head == null
            ? environment.concord().verify(folder)
            : environment.concord().verify(folder, head);
    if (json) {
      environment.printJson(Formats.json(verdict));
    } else {
      for (String line :
          Stream.concat(
                  verdict.damage().stream().map("DAMAGED: "::concat), verdict.remarks().stream())
              .toList()) {
        environment.println(line);
      }
      if (verdict.intact()) {
        environment.println(
            "Intact: a ledger of %s, with %s, %s and %s.%nHead: %s"
                .formatted(
                    Formats.count(verdict.entries(), "line"),
                    Formats.count(verdict.recordings(), "recording"),
                    Formats.count(verdict.files(), "sealed file"),
                    Formats.count(verdict.signatures(), "signature"),
                    verdict.head())
                .replace("\r", ""));
      }
    }
    if (!verdict.intact()) {
      throw new ConcordException(
          "The study failed the check: " + Formats.count(verdict.damage().size(), "fault") + ".");
    }
  }
}
