package concord.analysis.internal.table;

import static java.util.stream.Collectors.toSet;

import concord.analysis.internal.findings.StatisticsPlan;
import concord.analysis.internal.statistics.Availability;
import concord.analysis.internal.statistics.Demographics;
import concord.analysis.internal.statistics.Grouping;
import concord.api.UnreadableInputException;
import concord.common.internal.text.Format;
import concord.signal.table.Header;
import concord.signal.table.Row;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Keeps the attributes of a table's pairs, and counts the rows in which the test gave no usable
 * value.
 */
final class RowAttributes {
  /** A dash or the word none may well name a group. */
  private static final Pattern NO_LABEL = Pattern.compile("(?i)#?n/?a|nan|null");

  private static final Pattern DECIMAL_COMMA = Pattern.compile("[-+−]?\\d+,\\d+");

  private final Set<String> wanted;
  private final Set<String> ofGroups;
  private final Map<String, Integer> columns = new HashMap<>();
  private final Map<String, List<String>> ofPairs = new HashMap<>();
  private final Map<String, String> interned = new HashMap<>();
  private final Map<Key, Availability.Amounts> amounts = new LinkedHashMap<>();
  private int pairCount;

  private record Key(String subject, Map<String, String> attributes) {}

  RowAttributes(StatisticsPlan statistics) {
    this.wanted = statistics.attributes();
    this.ofGroups =
        Stream.of(
                statistics.groupings().stream(),
                Stream.of(Grouping.MONK),
                statistics.criteria().stream()
                    .flatMap(set -> set.lines().stream())
                    .flatMap(line -> line.inEach().stream()))
            .flatMap(Function.identity())
            .map(Grouping::attribute)
            .collect(toSet());
  }

  /** Of a subject or a group; empty where the cell says that there is none. */
  static String label(Row row, int column) {
    String text = row.text(column);
    return NO_LABEL.matcher(text).matches() ? "" : text;
  }

  /** Finds the columns anew, and gives their positions. */
  Set<Integer> follow(Header header) {
    columns.clear();
    for (String name : Stream.concat(wanted.stream(), Demographics.USUAL.stream()).toList()) {
      find(header, name)
          .ifPresent(
              column -> {
                columns.put(name, column);
                ofPairs.computeIfAbsent(
                    name, first -> new ArrayList<>(Collections.nCopies(pairCount, "")));
              });
    }
    return Set.copyOf(columns.values());
  }

  void addPair(Row row) {
    pairCount++;
    ofPairs.forEach((name, values) -> values.add(value(row, name)));
  }

  /** Every row counts, if only to show that its subject was there. */
  void count(Row row, String subject, Availability.Amounts one) {
    Map<String, String> attributes = new HashMap<>();
    for (String name : columns.keySet()) {
      if (ofGroups.contains(name) && !value(row, name).isEmpty()) {
        attributes.put(name, value(row, name));
      }
    }
    amounts.merge(new Key(subject, attributes), one, Availability.Amounts::plus);
  }

  Optional<String> of(String attribute, int pair) {
    return Optional.ofNullable(ofPairs.get(attribute))
        .map(values -> values.get(pair))
        .filter(value -> !value.isEmpty());
  }

  Availability availability() {
    return new Availability(
        Availability.Basis.ROWS,
        amounts.entrySet().stream()
            .map(
                sum ->
                    new Availability.Entry(
                        sum.getKey().subject(), sum.getKey().attributes(), sum.getValue()))
            .toList());
  }

  /** An attribute that nobody asked for is passed over if several columns have its name. */
  private OptionalInt find(Header header, String name) {
    try {
      return header.find(name);
    } catch (UnreadableInputException ambiguous) {
      if (wanted.contains(name)) {
        throw ambiguous;
      }
      return OptionalInt.empty();
    }
  }

  /** A number with a comma is read as the table's other numbers are. */
  private String value(Row row, String name) {
    Integer column = columns.get(name);
    if (column == null) {
      return "";
    }
    String text = label(row, column);
    return interned.computeIfAbsent(
        text,
        first ->
            DECIMAL_COMMA.matcher(text).matches()
                ? row.optionalNumber(column).stream().mapToObj(Format::plain).findAny().orElse(text)
                : text);
  }
}
