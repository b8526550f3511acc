package concord.report.internal.text;

import static java.util.stream.Collectors.joining;

import concord.analysis.internal.criteria.Assessment;
import concord.analysis.internal.criteria.Metric;
import concord.report.internal.document.Table;
import java.util.Comparator;
import java.util.stream.Stream;

/** The verdicts of a set of criteria. */
public final class VerdictTables {
  private VerdictTables() {}

  /** The lines about the device come before those about the study. */
  public static Table all(Assessment assessment) {
    Table table = Table.of("criteria", "lll", "Verdict", "Criterion", "Reason");
    assessment.lines().stream()
        .sorted(Comparator.comparing(line -> line.kind() == Metric.Kind.DESIGN))
        .forEach(line -> table.row(line.verdict().words(), line.criterion(), line.reason()));
    return table;
  }

  /** Such as "3 met, 1 not met". */
  public static String tally(Assessment assessment) {
    return Stream.of(Assessment.Verdict.values())
        .filter(verdict -> assessment.count(verdict) > 0)
        .map(verdict -> assessment.count(verdict) + " " + verdict.words())
        .collect(joining(", "));
  }
}
