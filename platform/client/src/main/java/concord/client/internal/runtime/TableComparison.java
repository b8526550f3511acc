package concord.client.internal.runtime;

import concord.analysis.internal.findings.Outcome;
import concord.client.analysis.OutputFiles;
import concord.common.internal.io.Sha256;
import concord.report.internal.json.OutcomeJson;
import concord.report.internal.page.AgreementReport;
import concord.report.internal.text.OutcomeText;
import concord.study.internal.folder.StudyLog;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;

/** A comparison of two columns of a user's table. */
public record TableComparison(
    Installation installation, Outcome outcome, String title, String source)
    implements ComparisonOutput {
  /** Hashes the file at once, so that a later report names the bytes that were read. */
  public static TableComparison of(Installation installation, Outcome outcome, Path file)
      throws IOException {
    String name = String.valueOf(file.getFileName());
    return new TableComparison(
        installation,
        outcome,
        name,
        Files.isRegularFile(file)
            ? "From the file " + name + ", whose SHA-256 is " + Sha256.of(file) + "."
            : "From a stream.");
  }

  @Override
  public Optional<StudyLog> log() {
    return Optional.empty();
  }

  @Override
  public String text() {
    return OutcomeText.of(outcome).toString();
  }

  @Override
  public String json() {
    return OutcomeJson.of(outcome);
  }

  @Override
  public List<Path> write(OutputFiles wanted) throws IOException {
    ResultFiles.refuse(wanted.pairs(), "pairs");
    ResultFiles.refuse(wanted.candidates(), "candidates");
    ResultFiles files = new ResultFiles();
    files.addDocument(
        wanted,
        () ->
            AgreementReport.of(
                outcome,
                installation.imprint(title, ZoneId.systemDefault(), wanted.command()),
                source));
    return files.write();
  }
}
