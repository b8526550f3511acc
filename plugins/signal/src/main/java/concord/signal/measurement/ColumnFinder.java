package concord.signal.measurement;

import concord.api.Channel;
import concord.api.Quantity;
import concord.signal.internal.time.TimeFinder;
import concord.signal.table.ColumnUnit;
import concord.signal.table.Header;
import concord.signal.table.Measure;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Proposes a channel for each column of numbers, in a table whose settings name none. */
final class ColumnFinder {
  private static final int MAX_CHANNELS = 64;
  private static final int EXAMPLES = 200;

  private ColumnFinder() {}

  /**
   * In the order of the columns.
   *
   * @param step from row to row, if that is known
   * @param unfit true of the columns that hold the time, or go by another
   */
  static List<ChannelColumn> in(
      Header header, Optional<Duration> step, IntPredicate unfit, Map<String, String> givenUnits) {
    boolean named = header.names().stream().anyMatch(name -> !name.isEmpty());
    List<Integer> columns =
        IntStream.range(0, header.names().size())
            .filter(
                at ->
                    !unfit.test(at)
                        && !(named && header.names().get(at).isEmpty())
                        && !TimeFinder.isTime(header, at)
                        && holdsValues(header, at))
            .limit(MAX_CHANNELS)
            .boxed()
            .toList();
    List<Channel> channels =
        ChannelNames.of(columns.stream().map(at -> heading(header, at, step, givenUnits)).toList());
    return IntStream.range(0, columns.size())
        .mapToObj(
            at ->
                ChannelColumn.of(
                    channels.get(at).name(),
                    header.reference(columns.get(at)),
                    givenUnits.getOrDefault(channels.get(at).name(), "")))
        .toList();
  }

  private static ChannelNames.Heading heading(
      Header header, int column, Optional<Duration> step, Map<String, String> givenUnits) {
    String name =
        header.names().get(column).isEmpty()
            ? "column " + (column + 1)
            : header.names().get(column);
    Optional<Quantity> quantity = ChannelNames.quantityOf(name);
    String stated =
        ColumnUnit.of(header, column, quantity.orElse(Quantity.named("value"))).atFirst(header);
    // A name of its own keeps its unit, so that two files share it only if they share that too.
    String inName = stated.replaceFirst("^0\\.0*1", "").replace("%", " pct ");
    return new ChannelNames.Heading(
        header.plainName(column).isEmpty() ? name : header.plainName(column) + " (" + inName + ")",
        quantity.map(known -> givenUnits.get(known.id())).orElse(stated),
        step);
  }

  /** A standard channel may have no value for a long time, as before the finger is in. */
  private static boolean holdsValues(Header header, int column) {
    List<Optional<Measure>> cells =
        header.examples().stream()
            .limit(EXAMPLES)
            .filter(row -> !row.isEmpty(column))
            .map(row -> row.measure(column))
            .toList();
    long numbers =
        cells.stream()
            .flatMap(Optional::stream)
            .filter(cell -> !Double.isNaN(cell.value()))
            .count();
    return ChannelNames.quantityOf(header.names().get(column)).isPresent()
        || numbers > cells.stream().filter(Optional::isEmpty).count();
  }
}
