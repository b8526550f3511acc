package concord.cli.internal.people;

import concord.cli.internal.command.Action;
import concord.cli.internal.command.Environment;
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
    description =
        "Check the ledger, signatures, journals, sample files and index. Exits with 1 if any is damaged.",
    footer = {
      "",
      "Keep the head that it prints where the study's users cannot change it. Only that shows a ledger that was rewritten whole."
    })
public final class VerifyCommand implements Action {
  @Option(
      names = "--head",
      paramLabel = "HASH",
      description = "A head from an earlier day, which the ledger must still hold.")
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
          "The study did not pass: " + Formats.count(verdict.damage().size(), "fault") + ".");
    }
  }
}
