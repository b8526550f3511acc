package concord.report.internal.text;

import concord.agreement.Proportion;
import concord.agreement.Subset;
import concord.analysis.internal.statistics.Detection;
import concord.analysis.internal.statistics.Grouping;
import concord.analysis.internal.statistics.Pigmentation;
import concord.analysis.internal.statistics.Subgroups;
import concord.analysis.internal.statistics.Threshold;
import concord.common.internal.text.Format;
import concord.report.internal.content.Part;
import concord.report.internal.document.Rounding;
import concord.report.internal.document.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;

/** The tables of error in ranges and groups. Each is empty where it does not apply. */
public final class GroupTables {
  private static final String INTERVAL = StatisticTables.INTERVAL;

  private static final int FEW_GROUPS = 4;

  private final Part part;
  private final Rounding rounding;

  public GroupTables(Part part) {
    this.part = part;
    this.rounding = part.rounding();
  }

  public Table ranges() {
    Table table = subsets("ranges", rounding.titled("Reference"));
    part.findings().ranges().forEach(range -> subset(table, range.label(), range.subset()));
    return table;
  }

  public Table subgroups(Subgroups found) {
    Table table = subsets("groups", found.attribute());
    found.groups().forEach((name, subset) -> subset(table, Grouping.inWords(name), subset));
    return table;
  }

  public Table differences(Subgroups found) {
    Table table =
        Table.of(
            "differences",
            "lrr",
            "Between groups",
            rounding.titled("Difference in bias"),
            INTERVAL);
    // Among many small groups, only the differences that have an interval are worth a row.
    for (Subgroups.Difference difference :
        found.differences().stream()
            .filter(one -> one.ci() != null || found.groups().size() <= FEW_GROUPS)
            .toList()) {
      table.row(
          Grouping.inWords(difference.first())
              + " minus "
              + Grouping.inWords(difference.second())
              + (difference.pairedSubjects() == 0
                  ? ""
                  : ", paired in " + Format.count(difference.pairedSubjects(), "subject")),
          rounding.number(difference.estimate()),
          rounding.range(difference.ci()));
    }
    return table;
  }

  public Table monkGroups() {
    Table table =
        Table.of(
            "pigmentation",
            "llrrrrr",
            rounding.titled("Reference"),
            "Monk tones",
            "Pairs",
            "Subjects",
            rounding.titled("Bias"),
            INTERVAL,
            rounding.titled("ARMS"));
    for (Pigmentation range : part.findings().pigmentation()) {
      int first = table.rows().size();
      range
          .monkGroups()
          .forEach(
              (name, group) -> {
                Pigmentation.Bias bias = group.bias();
                table.row(
                    table.rows().size() == first ? range.range() : "",
                    name,
                    Format.number(group.n()),
                    Format.number(group.subjects()),
                    rounding.number(bias == null ? Double.NaN : bias.estimate()),
                    rounding.range(bias == null ? null : bias.ci()),
                    rounding.number(group.arms()));
              });
    }
    return table;
  }

  public Table ita() {
    Table table =
        Table.of(
            "pigmentation",
            "lrr",
            rounding.titled("Reference"),
            rounding.titled("Bias over 100° of ITA, lighter minus darker"),
            INTERVAL);
    for (Pigmentation range : part.findings().pigmentation()) {
      Optional.ofNullable(range.per100DegreesIta())
          .ifPresent(
              bias ->
                  table.row(
                      range.range(), rounding.number(bias.estimate()), rounding.range(bias.ci())));
    }
    return table;
  }

  public String inWords(Detection detection) {
    Threshold threshold = detection.threshold();
    DoubleFunction<String> beyond =
        level ->
            (threshold.direction().word() + " " + Format.plain(level) + " " + rounding.unit())
                .strip();
    return "Detection of a reference %s by a test value %s, with 95 %% intervals."
            .formatted(beyond.apply(threshold.reference()), beyond.apply(threshold.test()))
        + (detection.overall().occultHypoxaemia() == null
            ? ""
            : " Occult hypoxaemia is a reference below 88 % while the test reads 92 to 96 %.");
  }

  public Table detection(Detection detection) {
    boolean occult = detection.overall().occultHypoxaemia() != null;
    int columns = occult ? 4 : 3;
    Table table =
        new Table(
            "detection",
            "lrrr".substring(0, columns),
            List.of("Group", "Sensitivity (%)", "Specificity (%)", "Occult hypoxaemia (%)")
                .subList(0, columns),
            new ArrayList<>());
    BiConsumer<String, Detection.Rates> add =
        (name, rates) ->
            table
                .rows()
                .add(
                    List.of(
                            name,
                            share(rates.sensitivity()),
                            share(rates.specificity()),
                            share(rates.occultHypoxaemia()))
                        .subList(0, columns));
    add.accept("All", detection.overall());
    detection
        .groups()
        .forEach(
            (attribute, groups) ->
                groups.forEach(
                    (name, rates) -> add.accept(attribute + " " + Grouping.inWords(name), rates)));
    return table;
  }

  private String share(@Nullable Proportion found) {
    Rounding percent = Rounding.plain(1);
    return found == null
        ? "-"
        : "%s (%s), %s of %s"
            .formatted(
                percent.number(100 * found.estimate()),
                part.speaksForItsGroup(found.subjects())
                    ? percent.range(100 * found.ci().low(), 100 * found.ci().high())
                    : "one subject",
                Format.number(found.count()),
                Format.number(found.total()));
  }

  private Table subsets(String id, String first) {
    return Table.of(
        id,
        "lrrrrr",
        first,
        "Pairs",
        "Subjects",
        rounding.titled("Bias"),
        INTERVAL,
        rounding.titled("ARMS"));
  }

  private void subset(Table table, String name, Subset subset) {
    table.row(
        name,
        Format.number(subset.n()),
        Format.number(subset.subjects()),
        rounding.number(subset.bias()),
        rounding.range(part.intervalOf(subset).orElse(null)),
        rounding.number(subset.arms()));
  }
}
