package concord.cli.internal.analysis;

import concord.client.analysis.ComparisonRequest;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** Which of a study's values are paired. */
final class ScopeOptions {
  @Option(
      names = "--subject",
      paramLabel = "CODE",
      split = ",",
      description = "Only this subject; may be repeated. The whole study by default.")
  private List<String> subjects = new ArrayList<>();

  @Option(
      names = "--recording",
      paramLabel = "ID",
      split = ",",
      description = "Only this recording of the test; may be repeated.")
  private List<String> recordings = new ArrayList<>();

  @Option(
      names = "--phase",
      paramLabel = "NAME",
      split = ",",
      description = "Only this phase; may be repeated.")
  private List<String> phases = new ArrayList<>();

  @Option(
      names = "--include-questionable",
      description = "Use questionable values as well as good ones.")
  private boolean questionable;

  ComparisonRequest applyTo(ComparisonRequest request) {
    return request
        .withSubjects(subjects)
        .withRecordings(recordings)
        .withPhases(phases)
        .withQuestionable(questionable);
  }
}
