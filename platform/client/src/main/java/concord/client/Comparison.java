package concord.client;

import static concord.client.internal.check.Arguments.requireNoNull;

import concord.agreement.Agreement;
import concord.agreement.Limits;
import concord.agreement.MixedModel;
import concord.analysis.internal.findings.Findings;
import concord.analysis.internal.statistics.CovariateModel;
import concord.client.analysis.CriterionResult;
import concord.client.analysis.OutputFiles;
import concord.client.analysis.PairInfo;
import concord.client.analysis.ResultSection;
import concord.client.analysis.TestDifference;
import concord.client.internal.mapping.AnalysisResults;
import concord.client.internal.runtime.Calls;
import concord.client.internal.runtime.ComparisonOutput;
import concord.report.internal.content.Results;
import concord.report.internal.json.OutcomeJson;
import concord.report.internal.text.OutcomeText;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * How well a test agrees with a reference, in a study or in a table. Where there are several tests,
 * the single figures are the first one's.
 */
public final class Comparison {
  private final ComparisonOutput output;
  private final Results results;
  private final Findings findings;

  Comparison(ComparisonOutput output) {
    this.output = output;
    this.results = output.results();
    this.findings = results.parts().get(0).findings();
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
    return findings.agreement();
  }

  /** The pairs with their recordings and times. Empty for a table of pairs, which has neither. */
  public List<PairInfo> pairs() {
    return results.parts().get(0).study().map(AnalysisResults::pairs).orElse(List.of());
  }

  /**
   * The model of the covariates that were asked for; empty if none were, or if a warning says why
   * it cannot be fitted.
   */
  public Optional<MixedModel> mixedModel() {
    return findings.model().map(CovariateModel::model);
  }

  /** The share of the time, or of a table's rows, for which the test gave a usable value. */
  public double availabilityPercent() {
    return findings.evidence().availability().overall().percent();
  }

  /** Each test alone, by its name, in the order in which they were given. */
  public Map<String, Comparison> byTest() {
    Map<String, Comparison> tests = new LinkedHashMap<>();
    results
        .parts()
        .forEach(
            part ->
                tests.put(
                    part.outcome().test(), new Comparison(output.showing(results.only(part)))));
    return Collections.unmodifiableMap(tests);
  }

  /** Between each two tests that have moments in common. */
  public List<TestDifference> differences() {
    return results.chapters().get(0).analysis().differences().stream()
        .map(found -> new TestDifference(found.first(), found.second(), found.figures()))
        .toList();
  }

  /** The reference's unit as a UCUM code; empty if it is not known. */
  public String unit() {
    return findings.evidence().reference().unit();
  }

  /** Whether any of the values came from a simulator. */
  public boolean isSimulated() {
    return results.isSimulated();
  }

  /** A verdict for each line of the criteria that were asked for, and for every test. */
  public List<CriterionResult> criteria() {
    return output.criteria();
  }

  /** What a reader must know before trusting the figures. These do not go to the listener. */
  public List<String> warnings() {
    return results.warnings();
  }

  /**
   * How two files were read and placed in time, in sentences. Empty for a study or a table of
   * pairs.
   */
  public List<String> assumptions() {
    return results.comparisons().stream()
        .flatMap(comparison -> comparison.assumptions().stream())
        .toList();
  }

  /** All figures, as {@code concord compare} prints them. */
  public String toText() {
    return Calls.call(output.log(), () -> OutcomeText.of(results));
  }

  /** The same in parts, for a program that lays them out itself. */
  public List<ResultSection> sections() {
    return AnalysisResults.sections(OutcomeText.blocks(results));
  }

  /** All figures, as {@code concord compare --json} prints them. */
  public String toJson() {
    return Calls.call(output.log(), () -> OutcomeJson.of(results));
  }

  /** Writes the HTML report with its plots. */
  public void writeReport(Path file) {
    requireNoNull(file);
    write(OutputFiles.none().withReport(file));
  }

  /**
   * Writes the report, its figures and, for a study, the pairs. With several tests, each one's
   * pairs get a file with its name added. Returns the files that were written.
   */
  public List<Path> write(OutputFiles files) {
    requireNoNull(files);
    return output.write(files);
  }

  /** The heading and the main table of each test. */
  @Override
  public String toString() {
    return OutcomeText.headlines(results);
  }
}
