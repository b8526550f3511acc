package concord.cli.internal.analysis;

import concord.cli.internal.help.HelpGroup;
import concord.client.analysis.ComparisonRequest;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** Which of a study's values are paired. */
@HelpGroup("Which values")
final class ScopeOptions {
  @Option(
      names = "--subject",
      paramLabel = "CODE",
      split = ",",
      description = "Use only this subject (default: all). May be repeated.")
  private List<String> subjects = new ArrayList<>();

  @Option(
      names = "--recording",
      paramLabel = "ID",
      split = ",",
      description = "Use only this recording of the test. May be repeated.")
  private List<String> recordings = new ArrayList<>();

  @Option(
      names = "--phase",
      paramLabel = "NAME",
      split = ",",
      description = "Use only this phase. May be repeated.")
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
