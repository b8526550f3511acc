package concord.client.internal.runtime;

import concord.analysis.internal.comparison.ComparisonResult;
import concord.analysis.internal.findings.Outcome;
import concord.client.analysis.OutputFiles;
import concord.exchange.internal.table.PairsCsv;
import concord.report.internal.document.Document;
import concord.report.internal.json.OutcomeJson;
import concord.report.internal.page.AgreementReport;
import concord.report.internal.text.OutcomeText;
import concord.study.internal.folder.StudyLog;
import concord.study.internal.state.StudyState;
import java.io.IOException;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * A comparison in a study. Its files are entered in the ledger.
 *
 * @param imprint gives a report's head and foot, for the words of a command
 * @param context empty if the study was made for two files, and is gone
 */
public record StudyComparison(
    ComparisonResult result,
    ZoneId zone,
    Function<List<String>, Document.Imprint> imprint,
    Optional<StudyContext> context)
    implements ComparisonOutput {
  public static StudyComparison of(StudyContext context, ComparisonResult result) {
    return new StudyComparison(result, context.zone(), context::imprint, Optional.of(context));
  }

  @Override
  public List<String> assumptions() {
    return result.assumptions();
  }

  @Override
  public Outcome outcome() {
    return result.outcome();
  }

  @Override
  public Optional<StudyLog> log() {
    return context.map(open -> open.study().log());
  }

  @Override
  public String text() {
    return OutcomeText.of(result, zone).toString();
  }

  @Override
  public String json() {
    return OutcomeJson.of(result);
  }

  @Override
  public List<Path> write(OutputFiles wanted) throws IOException {
    ResultFiles files = new ResultFiles();
    files.addDocument(
        wanted, () -> AgreementReport.of(result, imprint.apply(wanted.command()), zone));
    boolean hasValues = wanted.pairs().isPresent() || wanted.candidates().isPresent();
    // A caller may keep a result for long, and a subject may withdraw meanwhile.
    StudyState now = context.isPresent() ? context.get().state() : result.state();
    if (wanted.pairs().isPresent()) {
      files.addPairs(wanted.pairs().get(), PairsCsv.of(result, now, false));
    }
    if (wanted.candidates().isPresent()) {
      files.addPairs(wanted.candidates().get(), PairsCsv.of(result, now, true));
    }
    return context.isPresent()
        ? files.write(context.get().study(), hasValues ? "pairs" : "comparison")
        : files.write();
  }
}
