package concord.analysis.internal.comparison;

import concord.analysis.internal.findings.Outcome;
import concord.analysis.internal.statistics.Evidence;
import concord.study.internal.state.Subject;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** What became of each subject: every one is in just one of the lists. */
public record ParticipantFlow(
    List<String> notChosen,
    List<String> withdrawn,
    List<String> notRecorded,
    List<String> withoutPairs,
    List<String> analysed) {

  /** Of the subjects that a table names. */
  public static ParticipantFlow of(Outcome outcome) {
    Evidence evidence = outcome.findings().evidence();
    List<String> analysed = evidence.pairs().subjects();
    Set<String> withoutPairs = new LinkedHashSet<>(evidence.availability().bySubject().keySet());
    analysed.forEach(withoutPairs::remove);
    return new ParticipantFlow(
        List.of(), List.of(), List.of(), List.copyOf(withoutPairs), analysed);
  }

  /** Of all who were enrolled. */
  public static ParticipantFlow of(ComparisonResult comparison) {
    ParticipantFlow tried = of(comparison.outcome());
    Scope scope = comparison.request().scope();
    List<String> notChosen = new ArrayList<>();
    List<String> withdrawn = new ArrayList<>();
    List<String> notRecorded = new ArrayList<>();
    for (Subject subject : comparison.state().subjects()) {
      String code = subject.code();
      if (!tried.analysed.contains(code) && !tried.withoutPairs.contains(code)) {
        boolean chosen =
            scope.recordings().isEmpty()
                && (scope.subjects().isEmpty() || scope.subjects().contains(code));
        (!subject.isAnalysed() ? withdrawn : chosen ? notRecorded : notChosen).add(code);
      }
    }
    return new ParticipantFlow(
        notChosen, withdrawn, notRecorded, tried.withoutPairs, tried.analysed);
  }

  public int total() {
    return Stream.of(notChosen, withdrawn, notRecorded, withoutPairs, analysed)
        .mapToInt(List::size)
        .sum();
  }
}
