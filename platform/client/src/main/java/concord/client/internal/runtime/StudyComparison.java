package concord.client.internal.runtime;

import concord.analysis.internal.comparison.ComparisonResult;
import concord.analysis.internal.findings.Outcome;
import concord.client.analysis.OutputFiles;
import concord.exchange.internal.table.PairsCsv;
import concord.report.internal.json.OutcomeJson;
import concord.report.internal.page.AgreementReport;
import concord.report.internal.text.OutcomeText;
import concord.study.internal.folder.StudyLog;
import concord.study.internal.state.StudyState;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** A comparison in a study. Its files are entered in the ledger. */
public record StudyComparison(StudyContext context, ComparisonResult result)
    implements ComparisonOutput {
  @Override
  public Outcome outcome() {
    return result.outcome();
  }

  @Override
  public Optional<StudyLog> log() {
    return Optional.of(context.study().log());
  }

  @Override
  public String text() {
    return OutcomeText.of(result, context.zone()).toString();
  }

  @Override
  public String json() {
    return OutcomeJson.of(result);
  }

  @Override
  public List<Path> write(OutputFiles wanted) throws IOException {
    ResultFiles files = new ResultFiles();
    files.addDocument(
        wanted,
        () -> AgreementReport.of(result, context.imprint(wanted.command()), context.zone()));
    boolean hasValues = wanted.pairs().isPresent() || wanted.candidates().isPresent();
    // A caller may keep a result for long, and a subject may withdraw meanwhile.
    StudyState now = context.state();
    if (wanted.pairs().isPresent()) {
      files.addPairs(wanted.pairs().get(), PairsCsv.of(result, now, false));
    }
    if (wanted.candidates().isPresent()) {
      files.addPairs(wanted.candidates().get(), PairsCsv.of(result, now, true));
    }
    return files.write(context.study(), hasValues ? "pairs" : "comparison");
  }
}
