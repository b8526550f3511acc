package concord.client;

import static concord.client.internal.check.Arguments.requireNoNull;

import concord.analysis.internal.bench.Characterization;
import concord.analysis.internal.bench.Characterizer;
import concord.client.analysis.CriterionResult;
import concord.client.analysis.OutputFiles;
import concord.client.internal.mapping.AnalysisPlans;
import concord.client.internal.runtime.ResultFiles;
import concord.client.internal.runtime.StudyContext;
import concord.report.internal.page.BenchReport;
import java.nio.file.Path;
import java.util.List;

/** The figures of a bench sweep. */
public final class BenchResult {
  private final StudyContext context;
  private final Characterization found;
  private final BenchReport report;

  BenchResult(StudyContext context, Characterization found) {
    this.context = context;
    this.found = found;
    this.report = new BenchReport(found);
  }

  /** A verdict for each line of the criteria. */
  public List<CriterionResult> criteria() {
    return AnalysisPlans.results(found.assessments());
  }

  /** Why each missing figure is missing. These do not go to the listener. */
  public List<String> warnings() {
    return List.copyOf(found.warnings());
  }

  /** All figures, as {@code concord characterize} prints them. */
  public String toText() {
    return context.callAsAnyone(() -> report.text().toString());
  }

  /** All figures, as {@code concord characterize --json} prints them. */
  public String toJson() {
    return context.callAsAnyone(report::json);
  }

  /**
   * Writes the report, its figures, the points or a calibration. Returns the files that were
   * written.
   */
  public List<Path> write(OutputFiles wanted) {
    requireNoNull(wanted);
    ResultFiles.refuse(wanted.pairs(), "pairs");
    ResultFiles.refuse(wanted.candidates(), "candidates");
    return context.call(
        () -> {
          Characterizer bench = new Characterizer(context.study(), context.notices());
          ResultFiles files = new ResultFiles();
          files.addDocument(wanted, () -> report.document(context.imprint(wanted.command())));
          if (wanted.points().isPresent()) {
            files.addPoints(wanted.points().get(), bench.points(found.sweep()).csv());
          }
          if (wanted.calibration().isPresent()) {
            files.addCalibration(
                wanted.calibration().get(), bench.calibration(found.sweep(), context.plugins()));
          }
          return files.write(context.study(), "characterization");
        });
  }
}
