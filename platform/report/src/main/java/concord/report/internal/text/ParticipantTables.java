package concord.report.internal.text;

import concord.analysis.internal.comparison.ParticipantFlow;
import concord.analysis.internal.findings.Outcome;
import concord.analysis.internal.statistics.Availability;
import concord.common.internal.text.Format;
import concord.report.internal.content.Part;
import concord.report.internal.document.Rounding;
import concord.report.internal.document.Table;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.DoubleFunction;

/** The tables that account for one comparison's subjects, values and time. */
public final class ParticipantTables {
  private static final int MAX_SUBJECTS = 500;
  private static final int MAX_NAMED = 40;

  private final Part part;
  private final Availability availability;

  public ParticipantTables(Part part) {
    this.part = part;
    this.availability = part.evidence().availability();
  }

  /** Empty for a table that names no subjects. */
  public Table flow() {
    Table table = Table.of("flow", "lr", "Subjects", "Number");
    if (!part.evidence().pairs().namesSubjects()) {
      return table;
    }
    ParticipantFlow flow = part.flow();
    BiConsumer<String, List<String>> lost =
        (why, codes) -> {
          if (!codes.isEmpty()) {
            table.row(
                "Left out: %s (%s)"
                    .formatted(
                        why,
                        codes.size() > MAX_NAMED ? Format.some(codes) : String.join(", ", codes)),
                Format.number(codes.size()));
          }
        };
    table.row(
        part.study().isPresent() ? "Enrolled" : "Named in the table", Format.number(flow.total()));
    lost.accept("not chosen for this analysis", flow.notChosen());
    lost.accept("withdrew, and their data is not used", flow.withdrawn());
    lost.accept("no recording with the test device", flow.notRecorded());
    lost.accept("gave no pair", flow.withoutPairs());
    return table.row("Analysed", Format.number(flow.analysed().size()));
  }

  public Table accounting() {
    Outcome outcome = part.outcome();
    Table table =
        Table.of(
            "accounting",
            "lr",
            part.study().map(comparison -> comparison.pairing().candidates()).orElse("Rows"),
            Format.number(outcome.considered()));
    outcome
        .excluded()
        .forEach((reason, count) -> table.row("Left out: " + reason.words(), Format.number(count)));
    return table.row("Pairs", Format.number(part.evidence().pairs().size()));
  }

  public Table availabilityByGroup() {
    Table table = availabilityTable("Group");
    if (availability.overall().expected() > 0) {
      add(table, "All", availability.overall());
      part.findings()
          .groupings()
          .forEach(
              grouping ->
                  availability
                      .by(grouping)
                      .forEach(
                          (name, amounts) ->
                              add(table, grouping.attribute() + " " + name, amounts)));
    }
    return table;
  }

  /** Empty for one subject, and for a table that has about one row for each. */
  public Table availabilityBySubject() {
    Table table = availabilityTable("Subject");
    Map<String, Availability.Amounts> subjects = availability.bySubject();
    if (subjects.size() > 1
        && subjects.size() <= MAX_SUBJECTS
        && availability.overall().expected() > subjects.size()) {
      subjects.forEach((code, amounts) -> add(table, code, amounts));
    }
    return table;
  }

  private Table availabilityTable(String first) {
    String unit = availability.basis() == Availability.Basis.ROWS ? " (rows)" : " (min)";
    return Table.of(
        "availability",
        "lrrrr",
        first,
        "Expected" + unit,
        "Low quality" + unit,
        "No value" + unit,
        "Available (%)");
  }

  private void add(Table table, String name, Availability.Amounts amounts) {
    DoubleFunction<String> amount =
        value ->
            availability.basis() == Availability.Basis.ROWS
                ? Format.number(Math.round(value))
                : Rounding.plain(1).number(value / 60);
    table.row(
        name,
        amount.apply(amounts.expected()),
        amount.apply(amounts.unusable()),
        amount.apply(amounts.absent()),
        amounts.percentInWords());
  }
}
