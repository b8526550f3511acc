package concord.client;

import static concord.client.internal.check.Arguments.requireNoNull;

import concord.client.analysis.CriterionResult;
import concord.client.analysis.OutputFiles;
import concord.client.analysis.ResultSection;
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

/** The results of a study's analysis plan. */
public final class PlannedResults {
  private final ComparisonOutput output;
  private final Results results;

  PlannedResults(ComparisonOutput output) {
    this.output = output;
    this.results = output.results();
  }

  /** By their names in the plan, in its order. */
  public Map<String, Comparison> comparisons() {
    Map<String, Comparison> comparisons = new LinkedHashMap<>();
    results
        .chapters()
        .forEach(
            chapter ->
                comparisons.put(
                    chapter.name(), new Comparison(output.showing(results.only(chapter)))));
    return Collections.unmodifiableMap(comparisons);
  }

  /** The verdicts of all comparisons. */
  public List<CriterionResult> criteria() {
    return output.criteria();
  }

  /** What a reader must know before trusting the figures. These do not go to the listener. */
  public List<String> warnings() {
    return results.warnings();
  }

  /** All figures, as {@code concord report} prints them. */
  public String toText() {
    return Calls.call(output.log(), () -> OutcomeText.of(results));
  }

  /** The same in parts, for a program that lays them out itself. */
  public List<ResultSection> sections() {
    return AnalysisResults.sections(OutcomeText.blocks(results));
  }

  /** All figures, as {@code concord report --json} prints them. */
  public String toJson() {
    return Calls.call(output.log(), () -> OutcomeJson.ofPlan(results));
  }

  /**
   * Writes one report of all comparisons, its figures and the pairs, as {@link Comparison#write}
   * does.
   */
  public List<Path> write(OutputFiles files) {
    requireNoNull(files);
    return output.write(files);
  }
}
