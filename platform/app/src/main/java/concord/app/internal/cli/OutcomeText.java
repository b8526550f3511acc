package concord.app.internal.cli;

import concord.analysis.internal.criteria.Assessment;
import concord.analysis.internal.findings.Outcome;
import concord.report.internal.document.Table;
import concord.report.internal.text.StatisticTables;
import concord.report.internal.text.Summary;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** An outcome for the terminal. */
final class OutcomeText {
  private OutcomeText() {}

  /** The heading, and the main table. */
  static void printHeadline(Outcome outcome, Environment environment) throws IOException {
    Summary summary = new Summary(outcome);
    StatisticTables tables = new StatisticTables(outcome);
    environment.println(
        summary.heading()
            + ": "
            + summary.size()
            + (outcome.simulated() ? " (SIMULATED data)" : ""));
    TextTable.of(
            outcome.findings().agreement().hasSameUnit()
                ? tables.agreement()
                : tables.association())
        .print(environment);
  }

  static void print(Outcome outcome, String candidates, Environment environment)
      throws IOException {
    printHeadline(outcome, environment);
    environment.println(new Summary(outcome).method());
    StatisticTables tables = new StatisticTables(outcome);
    List<Table> more =
        new ArrayList<>(
            outcome.findings().agreement().hasSameUnit()
                ? List.of(tables.association(), tables.ranges())
                : List.of());
    outcome.findings().subgroups().forEach(groups -> more.addAll(tables.subgroups(groups)));
    if (!outcome.excluded().isEmpty()) {
      more.add(tables.accounting(candidates));
    }
    for (Table table : more) {
      print(table, environment);
    }
    print(outcome.findings().assessments(), environment);
  }

  static void print(List<Assessment> assessments, Environment environment) throws IOException {
    for (Assessment assessment : assessments) {
      environment.println("\n" + assessment.title() + ". Source: " + assessment.source() + ".");
      TextTable lines = new TextTable("ll");
      assessment
          .lines()
          .forEach(
              line ->
                  lines.row(line.verdict().words(), line.criterion() + ": " + line.reason() + "."));
      lines.print(environment);
    }
  }

  static void print(Table table, Environment environment) throws IOException {
    if (!table.rows().isEmpty()) {
      environment.println("");
      TextTable.of(table).print(environment);
    }
  }
}
