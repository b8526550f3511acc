package concord.report.internal.text;

import concord.analysis.internal.statistics.Demographics;
import concord.analysis.internal.statistics.Evidence;
import concord.analysis.internal.statistics.Grouping;
import concord.analysis.internal.statistics.StandardAttribute;
import concord.common.internal.math.Medians;
import concord.common.internal.text.Format;
import concord.report.internal.content.Part;
import concord.report.internal.document.Table;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Who the analysed subjects are: all together, and in each group of Monk tones. */
public final class DemographicsTable {
  private DemographicsTable() {}

  /** Empty where no subject has any attribute to show. */
  public static Table of(Part part) {
    Map<String, Evidence> columns = new LinkedHashMap<>(Map.of("All", part.evidence()));
    Grouping.MONK
        .split(part.evidence())
        .forEach((name, group) -> columns.put("Monk " + name, group));
    List<Integer> sizes =
        columns.values().stream().map(group -> group.pairs().subjects().size()).toList();
    List<List<Demographics>> found =
        columns.values().stream()
            .map(group -> Demographics.of(group, part.findings().groupings()))
            .toList();
    Table table =
        new Table(
            "demographics",
            "l" + "r".repeat(columns.size()),
            Stream.concat(Stream.of(""), columns.keySet().stream()).toList(),
            new ArrayList<>());
    BiConsumer<String, IntFunction<String>> add =
        (name, cell) ->
            table
                .rows()
                .add(
                    Stream.concat(Stream.of(name), IntStream.range(0, sizes.size()).mapToObj(cell))
                        .toList());
    if (!found.get(0).isEmpty()) {
      add.accept(
          part.evidence().pairs().namesSubjects() ? "Subjects" : "Rows",
          column -> share(sizes.get(column), sizes.get(0)));
    }
    for (Demographics all : found.get(0)) {
      String label = StandardAttribute.label(all.attribute());
      IntFunction<Demographics> own =
          column ->
              found.get(column).stream()
                  .filter(one -> one.attribute().equals(all.attribute()))
                  .findAny()
                  .orElse(
                      new Demographics(all.attribute(), Map.of(), List.of(), sizes.get(column)));
      // The columns already count the tones.
      all.counts().keySet().stream()
          .filter(
              group ->
                  !all.attribute().equals(Grouping.MONK.attribute())
                      || !Grouping.MONK.bands().contains(group))
          .forEach(
              group ->
                  add.accept(
                      label + ": " + group,
                      column ->
                          share(
                              own.apply(column).counts().getOrDefault(group, 0),
                              sizes.get(column))));
      if (!all.values().isEmpty()) {
        add.accept(label + ": median (range)", column -> spread(own.apply(column).values()));
      }
      if (all.missing() > 0) {
        add.accept(
            label + ": not known", column -> share(own.apply(column).missing(), sizes.get(column)));
      }
    }
    return table;
  }

  private static String share(int count, int total) {
    return "%s (%.0f %%)".formatted(Format.number(count), 100.0 * count / total);
  }

  private static String spread(List<Double> sorted) {
    return sorted.isEmpty()
        ? "-"
        : "%s (%s to %s)"
            .formatted(
                Format.digits(Medians.of(sorted.stream().mapToDouble(Double::doubleValue)), 4),
                Format.digits(sorted.get(0), 4),
                Format.digits(sorted.get(sorted.size() - 1), 4));
  }
}
