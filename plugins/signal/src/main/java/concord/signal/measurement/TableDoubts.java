package concord.signal.measurement;

import concord.api.Channel;
import concord.api.Quantity;
import concord.api.Range;
import concord.signal.table.Header;
import concord.signal.table.Row;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Notices tables whose columns are not what they seem. Each finding is a clause for the user. */
final class TableDoubts {
  /** No living subject's pCO2 is so low in mmHg, and every one's is in kPa. */
  private static final Range CO2_IN_KILOPASCALS = new Range(2, 14);

  private static final Pattern SOURCE =
      Pattern.compile(
          "(?i)(sensor|device|channel|parameter|signal|probe|variable)( ?_?(id|name))?");
  private static final int CHANGES_TO_BE_MIXED = 3;

  private TableDoubts() {}

  /** The columns of the same name as that of the time, as where tables stand side by side. */
  private static IntStream timeColumns(Header header, int time) {
    String name = time < 0 ? "" : stem(header, time);
    return IntStream.range(0, name.isEmpty() ? 0 : header.names().size())
        .filter(at -> stem(header, at).equals(name));
  }

  /** Whether the last column of times before a value has other times than the table's. */
  static boolean hasOtherTimes(Header header, int time, int value) {
    return timeColumns(header, time).filter(at -> at < value).max().stream()
        .anyMatch(own -> differ(header, own, time));
  }

  static Optional<String> otherTimes(Header header, int time) {
    return timeColumns(header, time)
        .filter(other -> differ(header, other, time))
        .mapToObj(
            other ->
                "column %d holds other times, for the columns after it. Read those as another device, with time = %1$d"
                    .formatted(other + 1))
        .findFirst();
  }

  private static boolean differ(Header header, int first, int second) {
    return header.examples().stream().anyMatch(row -> !row.text(first).equals(row.text(second)));
  }

  /** A column of names that keeps changing, so that the rows are of several sensors. */
  static Optional<String> mixedSources(Header header) {
    List<Row> rows = header.examples();
    return IntStream.range(0, header.names().size())
        .filter(
            at ->
                SOURCE.matcher(header.plainName(at)).matches()
                    && rows.stream().anyMatch(row -> row.measure(at).isEmpty()))
        .filter(
            at ->
                IntStream.range(1, rows.size())
                        .filter(row -> !rows.get(row).text(at).equals(rows.get(row - 1).text(at)))
                        .count()
                    >= CHANGES_TO_BE_MIXED)
        .mapToObj(
            at ->
                "by %s the rows are of several sources in turn, which one channel would mix. Give each a column, or a file, of its own"
                    .formatted(header.label(at)))
        .findFirst();
  }

  /** For a column that states no unit. */
  static Optional<String> kilopascals(Header header, int column, Channel channel) {
    double[] values =
        header.examples().stream()
            .flatMapToDouble(row -> row.optionalNumber(column).stream())
            .filter(value -> value > 0)
            .toArray();
    return channel.quantity().monitoredAs().equals(Quantity.PTCCO2)
            && values.length > 0
            && Arrays.stream(values).allMatch(CO2_IN_KILOPASCALS::contains)
        ? Optional.of(
            "%s states no unit and is taken to be in mmHg, but its values look like kPa. Set units = { %s = \"kPa\" }, or \"mmHg\""
                .formatted(header.label(column), channel.name()))
        : Optional.empty();
  }

  private static String stem(Header header, int column) {
    return header.plainName(column).toLowerCase(Locale.ROOT).replaceFirst("[ ._]*\\d+$", "");
  }
}
