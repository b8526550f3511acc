package concord.client;

import static concord.client.internal.check.Arguments.requireNoNull;

import concord.agreement.Agreement;
import concord.agreement.Limits;
import concord.analysis.internal.findings.Outcome;
import concord.client.analysis.CriterionResult;
import concord.client.analysis.OutputFiles;
import concord.client.internal.mapping.AnalysisPlans;
import concord.client.internal.runtime.Calls;
import concord.client.internal.runtime.ComparisonOutput;
import concord.client.internal.runtime.ResultFiles;
import concord.report.internal.text.OutcomeText;
import concord.report.internal.text.SectionNames;
import java.nio.file.Path;
import java.util.List;

/** How well a test agrees with a reference, in a study or in a table. */
public final class Comparison {
  private final ComparisonOutput output;
  private final Outcome outcome;

  Comparison(ComparisonOutput output) {
    this.output = output;
    this.outcome = output.outcome();
  }

  public int pairCount() {
    return agreement().pairs().size();
  }

  public int subjectCount() {
    return agreement().pairs().subjects().size();
  }

  /**
   * The mean of test minus reference. It is NaN if the two are not in one unit, or there is only
   * one pair.
   */
  public double bias() {
    return agreement().headline().map(Limits::bias).orElse(Double.NaN);
  }

  /** The pairs, the limits of agreement, ARMS and every other statistic. */
  public Agreement agreement() {
    return outcome.findings().agreement();
  }

  /** The reference's unit as a UCUM code; empty if it is not known. */
  public String unit() {
    return outcome.findings().evidence().reference().unit();
  }

  /** Whether any of the values came from a simulator. */
  public boolean isSimulated() {
    return outcome.simulated();
  }

  /** A verdict for each line of the criteria that were asked for. */
  public List<CriterionResult> criteria() {
    return AnalysisPlans.results(outcome.findings().assessments());
  }

  /** What a reader must know before trusting the figures. These do not go to the listener. */
  public List<String> warnings() {
    return outcome.warnings().stream().map(SectionNames::inWords).toList();
  }

  /**
   * How two files were read and placed in time, in sentences. Empty for a study or a table of
   * pairs.
   */
  public List<String> assumptions() {
    return output.assumptions();
  }

  /** All figures, as {@code concord compare} prints them. */
  public String toText() {
    return Calls.call(output.log(), output::text);
  }

  /** All figures, as {@code concord compare --json} prints them. */
  public String toJson() {
    return Calls.call(output.log(), output::json);
  }

  /** Writes the HTML report with its plots. */
  public void writeReport(Path file) {
    requireNoNull(file);
    write(OutputFiles.none().withReport(file));
  }

  /**
   * Writes the report, its figures and, for a study, the pairs. Returns the files that were
   * written.
   */
  public List<Path> write(OutputFiles files) {
    requireNoNull(files);
    ResultFiles.refuse(files.points(), "points");
    ResultFiles.refuse(files.calibration(), "calibration");
    return Calls.call(output.log(), () -> output.write(files));
  }

  /** The heading and the main table. */
  @Override
  public String toString() {
    return OutcomeText.headline(outcome).toString();
  }
}
