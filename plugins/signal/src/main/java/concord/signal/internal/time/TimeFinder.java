package concord.signal.internal.time;

import concord.signal.table.Header;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Proposes the column that holds a table's time, by its cells and failing that by its name. */
public final class TimeFinder {
  private static final int EXAMPLES = 5;
  private static final Pattern NAME =
      Pattern.compile(
          "(?i)(.*[^a-z])?(time|timestamp|time ?stamp|elapsed|epoch|unix ?time|zeit|temps|datenum|serial date)([^a-z].*|[A-Z].*|ms|us)?|t|ts|t[_ /].*|dt|x-axis|date ?time|date|"
              + "sec|secs|seconds?|min|minutes?|millis|micros|ms|us");

  private TimeFinder() {}

  public static Optional<TimeCells> in(Header header) {
    OptionalInt both = first(header, at -> holds(header, at, TimeColumn.Kind.DATE_AND_TIME));
    OptionalInt clock = first(header, at -> holds(header, at, TimeColumn.Kind.CLOCK));
    OptionalInt date =
        first(
            header,
            at -> isDate(header, at) && !header.names().get(at).matches("(?i).*(birth|dob).*"));
    OptionalInt count =
        first(
            header,
            at ->
                NAME.matcher(header.plainName(at)).matches()
                    && !date.equals(OptionalInt.of(at))
                    && runsOn(header, at));
    Optional<TimeCells> inParts =
        first(header, at -> header.plainName(at).matches("(?i)hours?|hh")).stream()
            .mapToObj(
                hour ->
                    TimeCells.of(
                        header,
                        hour,
                        date.isPresent()
                            ? date
                            : first(header, at -> header.plainName(at).matches("(?i)year|yyyy"))))
            .filter(cells -> cells.clock().size() > 1)
            .findAny();
    if (inParts.isPresent() && both.isEmpty() && clock.isEmpty()) {
      return inParts;
    } else if (clock.isPresent() && date.isPresent()) {
      return Optional.of(TimeCells.of(header, clock.getAsInt(), date));
    } else if (date.isPresent()
        && count.isPresent()
        && both.isEmpty()
        && header.examples().stream()
            .allMatch(row -> row.optionalNumber(count.getAsInt()).orElse(0) < 1)) {
      return Optional.of(TimeCells.of(header, count.getAsInt(), date));
    }
    boolean stamped =
        header.examples().stream().limit(1).anyMatch(row -> !row.stampedTime().isEmpty());

    return Stream.of(
            stamped ? OptionalInt.of(TimeCells.STAMP.time()) : OptionalInt.empty(),
            both,
            clock,
            count,
            first(header, at -> at == 0 && beginsWithTime(header)),
            // One that cannot be read is still the time, and its refusal shows the cell.
            first(
                header,
                at ->
                    NAME.matcher(header.plainName(at)).matches()
                        && texts(header, at).stream().allMatch(text -> text.contains(":"))))
        .flatMapToInt(OptionalInt::stream)
        .mapToObj(at -> TimeCells.of(header, at, OptionalInt.empty()))
        .findFirst();
  }

  /**
   * The column that times a sensor's lines. A counter is finer than a clock, and so comes first.
   */
  public static OptionalInt counterIn(Header header) {
    return IntStream.concat(
            first(header, at -> NAME.matcher(header.plainName(at)).matches() && runsOn(header, at))
                .stream(),
            in(header).stream().mapToInt(TimeCells::time).filter(at -> at >= 0))
        .findFirst();
  }

  /** Whether a column is one of times, be it the table's own or not. */
  public static boolean isTime(Header header, int column) {
    return (NAME.matcher(header.plainName(column)).matches() && runsOn(header, column))
        || isDate(header, column);
  }

  /**
   * A bare number is a date only under that name, and a date with a time only if that stands still.
   */
  private static boolean isDate(Header header, int column) {
    boolean named = header.plainName(column).matches("(?i)date|datum|day");
    List<String> texts = texts(header, column);
    return holds(header, column, TimeColumn.Kind.DATE)
        ? named
            || !texts.get(0).matches("[\\d.,]{1,8}")
            || texts.get(0).matches("\\d+\\.\\d+\\.\\d+")
        : named
            && holds(header, column, TimeColumn.Kind.DATE_AND_TIME)
            && texts.stream().allMatch(text -> text.matches(".*\\b(00?:00(:00)?|12:00:00 AM)"));
  }

  private static boolean holds(Header header, int column, TimeColumn.Kind kind) {
    List<String> texts = texts(header, column);
    return 2 * texts.stream().filter(text -> TimeColumn.kindOf(text) == kind).count()
        > texts.size();
  }

  private static List<String> texts(Header header, int column) {
    return header.examples().stream().limit(EXAMPLES).map(row -> row.text(column)).toList();
  }

  /** A column "t" or "dt" may be a temperature or a step, which goes up and down. */
  private static boolean runsOn(Header header, int column) {
    double[] counts = counts(header, column);
    long back = IntStream.range(1, counts.length).filter(at -> counts[at] < counts[at - 1]).count();
    long forward =
        IntStream.range(1, counts.length).filter(at -> counts[at] > counts[at - 1]).count();
    return counts.length == 1 || 10 * Math.min(back, forward) < Math.max(back, forward);
  }

  /**
   * A first column that rises and has no name. Under a header, R and pandas put the rows' numbers
   * there.
   */
  private static boolean beginsWithTime(Header header) {
    double[] counts = counts(header, 0);
    boolean isLabChart = !header.property("Interval").isEmpty();
    boolean numbersRows =
        header.names().stream().anyMatch(name -> !name.isEmpty())
            && texts(header, 0).stream().allMatch(text -> text.matches("\\d{1,2}"));
    boolean rises =
        counts.length > 2
            && IntStream.range(1, counts.length).allMatch(at -> counts[at] > counts[at - 1]);
    return header.names().get(0).isEmpty()
        && header.names().size() > 1
        && (isLabChart || (rises && !numbersRows));
  }

  private static double[] counts(Header header, int column) {
    return header.examples().stream()
        .limit(200)
        .flatMapToDouble(row -> row.optionalNumber(column).stream())
        .toArray();
  }

  private static OptionalInt first(Header header, IntPredicate test) {
    return IntStream.range(0, Math.min(header.names().size(), 100)).filter(test).findFirst();
  }
}
