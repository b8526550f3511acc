package concord.report.internal.json;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import concord.agreement.Agreement;
import concord.agreement.Interval;
import concord.agreement.Pairs;
import concord.agreement.RepeatedMeasures;
import concord.analysis.internal.comparison.ComparisonResult;
import concord.analysis.internal.comparison.PairedRecording;
import concord.analysis.internal.comparison.PhaseResponse;
import concord.analysis.internal.findings.Findings;
import concord.analysis.internal.findings.Outcome;
import concord.analysis.internal.pairing.LagEstimate;
import concord.analysis.internal.pairing.Side;
import concord.common.internal.text.Durations;
import concord.report.internal.content.Part;
import concord.report.internal.content.Results;
import concord.study.internal.journal.Processing;
import concord.study.internal.state.PlanVersion;
import concord.study.internal.state.Run;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The output of {@code agree}, {@code compare} and {@code report} as JSON. Scripts depend on its
 * keys.
 */
public final class OutcomeJson {
  private OutcomeJson() {}

  /** A run behind the result. */
  record RunName(
      String subject,
      String recording,
      String device,
      int run,
      String driver,
      String plugin,
      Map<String, String> settings,
      Map<String, String> files) {
    static RunName of(Run run) {
      Processing how = run.summary().processing();
      return new RunName(
          run.manifest().subject(),
          run.manifest().id(),
          how.device(),
          how.number(),
          how.driver(),
          how.plugin().toString(),
          new TreeMap<>(how.settings()),
          new TreeMap<>(how.files()));
    }
  }

  record RecordingLag(
      String subject,
      String recording,
      @Nullable Double estimateS,
      @Nullable Interval ci,
      @Nullable Double correlation,
      @Nullable String cannotTell,
      double removedS,
      @Nullable Double driftPpm) {
    static RecordingLag of(PairedRecording paired) {
      Optional<LagEstimate.Found> found = paired.lag().found();
      return new RecordingLag(
          paired.tracks().subject(),
          paired.tracks().recording().id(),
          found.map(LagEstimate.Found::seconds).orElse(null),
          found.map(LagEstimate.Found::ci).orElse(null),
          found.map(LagEstimate.Found::correlation).orElse(null),
          paired.lag() instanceof LagEstimate.CannotTell untold ? untold.reason() : null,
          Durations.seconds(paired.lagRemoved()),
          paired.timing().drift().map(drift -> Math.rint(drift.partsPerMillion())).orElse(null));
    }
  }

  record Responses(
      String subject, String recording, List<PhaseResponse> test, List<PhaseResponse> reference) {}

  /** Of one analysis. The first test device is at the top level. */
  public static String of(Results results) {
    return PrintedJson.json(tree(results.chapters().get(0), results));
  }

  /** Of a plan's comparisons, each under its name. */
  public static String ofPlan(Results results) {
    PlanVersion plan = results.plan().get(results.plan().size() - 1);
    ObjectNode root = JsonNodeFactory.instance.objectNode();
    root.putObject("plan")
        .put("version", plan.number())
        .put("entered", plan.entry().time().toString())
        .put("recordings_before", plan.recordingsBefore());
    ObjectNode comparisons = root.putObject("comparisons");
    results.chapters().forEach(chapter -> comparisons.set(chapter.name(), tree(chapter, results)));
    return PrintedJson.json(root);
  }

  private static ObjectNode tree(Results.Chapter chapter, Results results) {
    List<ObjectNode> tests = chapter.parts().stream().map(OutcomeJson::tree).toList();
    ObjectNode root = tests.get(0).put("exploratory", results.plan().isEmpty());
    root.putArray("other_tests").addAll(tests.subList(1, tests.size()));
    root.putPOJO(
        "test_differences",
        chapter.analysis().differences().stream().map(SectionJson.TestDifference::of).toList());
    return root.putPOJO(
        "warnings",
        Stream.concat(
                chapter.analysis().first().warnings().stream(),
                chapter.analysis().cautions().stream())
            .toList());
  }

  private static ObjectNode tree(Part part) {
    ObjectNode root = tree(part.outcome());
    root.putPOJO("participants", part.evidence().pairs().namesSubjects() ? part.flow() : null);
    part.study().ifPresent(comparison -> addPairing(root, comparison));
    return root;
  }

  private static void addPairing(ObjectNode root, ComparisonResult comparison) {
    root.put("pairing", comparison.pairing().mode().id());
    root.put("lag_s", comparison.lagSeconds());
    root.put("drift_removed", comparison.removesDrift());
    root.putPOJO("assumptions", comparison.assumptions());
    root.putPOJO("lags", comparison.recordings().stream().map(RecordingLag::of).toList());
    root.putPOJO(
        "phases",
        comparison.recordings().stream()
            .map(PairedRecording::tracks)
            .filter(tracks -> !tracks.recording().phases().isEmpty())
            .map(
                tracks ->
                    new Responses(
                        tracks.subject(),
                        tracks.recording().id(),
                        comparison.responses(tracks, Side.TEST),
                        comparison.responses(tracks, Side.REFERENCE)))
            .toList());
    root.putPOJO("runs", comparison.runs().stream().map(RunName::of).toList());
  }

  private static ObjectNode tree(Outcome outcome) {
    Findings findings = outcome.findings();
    Agreement agreement = findings.agreement();
    Pairs pairs = agreement.pairs();
    ObjectNode root = JsonNodeFactory.instance.objectNode();
    BiConsumer<String, Optional<?>> section =
        (name, result) -> root.putPOJO(name, result.orElse(null));
    root.put("test", outcome.test())
        .put("reference", outcome.reference())
        .put("unit", findings.evidence().reference().unit())
        .put("simulated", outcome.simulated());
    root.put("n", pairs.size()).put("subjects", pairs.subjects().size());
    section.accept(
        "headline",
        agreement
            .headline()
            .map(
                limits -> limits instanceof RepeatedMeasures ? "repeated_ba2007" : "bland_altman"));
    section.accept("bland_altman", agreement.blandAltman());
    section.accept("loa_ci_exact", agreement.exactLimits());
    section.accept("accuracy", agreement.accuracy());
    if (pairs.hasRepeats()) {
      section.accept("repeated_ba2007", agreement.repeatedMeasures());
      section.accept("repeated_arms", agreement.repeatedArms());
      section.accept("repeated_zou2013", agreement.equalSubjects());
      section.accept("trend_concordance", findings.trend());
      section.accept("mixed_regression", agreement.mixedRegression());
      section.accept("mixed_proportional_bias", agreement.mixedProportionalBias());
      root.putPOJO(
          "assuming_independent_pairs",
          Stream.of(
                  "bland_altman",
                  "loa_ci_exact",
                  "trend_concordance",
                  "pearson",
                  "ccc",
                  "icc_2_1",
                  "ols",
                  "deming",
                  "passing_bablok",
                  "proportional_bias_on_mean")
              .filter(name -> !(name.equals("bland_altman") && pairs.isOneSeries()))
              .toList());
    }
    section.accept("pearson", agreement.pearson());
    section.accept("ccc", agreement.concordance());
    section.accept("icc_2_1", agreement.intraclass());
    section.accept("ols", agreement.leastSquares());
    section.accept("deming", agreement.deming());
    section.accept("passing_bablok", agreement.passingBablok());
    section.accept("proportional_bias_on_mean", agreement.proportionalBias());
    section.accept("sloping_limits", agreement.slopingLimits());
    section.accept("percent_limits", agreement.percentLimits());
    section.accept("ratio_limits", agreement.ratioLimits());
    ObjectNode ranges = root.putObject("accuracy_by_reference_range");
    findings.ranges().forEach(range -> ranges.putPOJO(range.key(), range.subset()));
    root.putPOJO("subgroups", findings.subgroups());
    root.putPOJO("pigmentation", findings.pigmentation());
    section.accept("mixed_model", findings.model().map(SectionJson.Model::of));
    root.putPOJO("detection", findings.detections());
    root.putPOJO("availability", SectionJson.DataAvailability.of(findings));
    root.putPOJO("criteria", findings.assessments());
    section.accept("criteria_range", SectionJson.CriteriaRange.of(findings.headline()));
    ObjectNode excluded = root.putObject("excluded");
    outcome.excluded().forEach((reason, count) -> excluded.put(reason.id(), count));
    root.putPOJO("warnings", outcome.warnings());
    return root;
  }
}
