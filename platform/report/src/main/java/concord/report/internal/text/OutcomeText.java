package concord.report.internal.text;

import concord.analysis.internal.comparison.ComparisonResult;
import concord.analysis.internal.findings.Outcome;
import java.time.ZoneId;

/** A comparison as plain text. */
public final class OutcomeText {
  private static final int MAX_LAGS_SHOWN = 20;

  private OutcomeText() {}

  /** The heading and the main table. */
  public static PlainText headline(Outcome outcome) {
    Summary summary = new Summary(outcome);
    StatisticTables tables = new StatisticTables(outcome);
    return new PlainText()
        .line(
            summary.heading()
                + ": "
                + summary.size()
                + (outcome.simulated() ? " (SIMULATED data)" : ""))
        .columns(
            outcome.findings().agreement().hasSameUnit()
                ? tables.agreement()
                : tables.association());
  }

  /** For the rows of a user's table. */
  public static PlainText of(Outcome outcome) {
    return statistics(outcome, "Rows");
  }

  public static PlainText of(ComparisonResult comparison, ZoneId zone) {
    StudyTables tables = new StudyTables(comparison, zone);
    PlainText text = statistics(comparison.outcome(), comparison.pairing().candidates());
    if (comparison.recordings().size() <= MAX_LAGS_SHOWN) {
      text.table(tables.lags());
    }
    return text.line("").line(tables.lag()).line(tables.pairing()).line(tables.runs());
  }

  private static PlainText statistics(Outcome outcome, String candidates) {
    PlainText text = headline(outcome).line(new Summary(outcome).method());
    StatisticTables tables = new StatisticTables(outcome);
    if (outcome.findings().agreement().hasSameUnit()) {
      text.table(tables.association()).table(tables.ranges());
    }
    outcome.findings().subgroups().forEach(groups -> tables.subgroups(groups).forEach(text::table));
    if (!outcome.excluded().isEmpty()) {
      text.table(tables.accounting(candidates));
    }
    return text.criteria(outcome.findings().assessments());
  }
}
