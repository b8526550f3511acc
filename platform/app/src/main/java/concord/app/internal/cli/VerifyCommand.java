package concord.app.internal.cli;

import concord.analysis.internal.index.IndexCheck;
import concord.common.internal.message.RefusedException;
import concord.common.internal.text.Format;
import concord.report.internal.json.PrintedJson;
import concord.study.internal.audit.Verifier;
import concord.study.internal.audit.VerifierResult;
import concord.study.internal.folder.StudyFolder;
import java.io.IOException;
import java.util.Optional;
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
final class VerifyCommand implements Action {
  @Option(
      names = "--head",
      paramLabel = "HASH",
      description = "A head from an earlier day, which the ledger must still hold.")
  private @Nullable String head;

  @Option(names = "--json", description = "Print the result as JSON.")
  private boolean json;

  @Override
  public void run(Environment environment) throws IOException {
    StudyFolder.checkFolder(environment.studyFolder());
    VerifierResult verdict =
        Verifier.of(
            environment.studyFolder(),
            Optional.ofNullable(head),
            environment::studyOfAnyone,
            IndexCheck::faults,
            environment.terminal());
    if (json) {
      environment.printJson(PrintedJson.json(verdict));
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
                    Format.count(verdict.entries(), "line"),
                    Format.count(verdict.recordings(), "recording"),
                    Format.count(verdict.files(), "sealed file"),
                    Format.count(verdict.signatures(), "signature"),
                    verdict.head())
                .replace("\r", ""));
      }
    }
    if (!verdict.intact()) {
      throw new RefusedException(
          "The study did not pass: " + Format.count(verdict.damage().size(), "fault") + ".");
    }
  }
}
