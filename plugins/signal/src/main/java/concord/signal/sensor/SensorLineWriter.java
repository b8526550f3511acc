package concord.signal.sensor;

import static java.util.stream.Collectors.joining;

import concord.api.Settings;
import concord.api.Transmission;
import concord.signal.table.Header;
import java.time.Duration;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Writes sensor lines that {@link SensorLines} reads with the same settings; for simulators. */
public final class SensorLineWriter {
  /** A recording may join at any moment, and needs the header before it can read a line. */
  private static final Duration HEADER_INTERVAL = Duration.ofSeconds(1);

  private final String prefix;
  private final List<String> columns;
  private final int timeIndex;
  private final int[] valueIndexes;
  private Duration headerDue = Duration.ZERO;

  /**
   * Prepares to write lines.
   *
   * @param valueColumns the name of each value that {@link #line} is given, or its position from 1
   */
  public SensorLineWriter(Settings settings, List<String> valueColumns) {
    String time = settings.find(SensorLines.TIME).orElse(SensorLines.USUAL_TIME_COLUMN);
    prefix = settings.find(SensorLines.TAG).map(tag -> tag + ",").orElse("");
    columns =
        settings
            .find(SensorLines.COLUMNS)
            .orElseGet(() -> Stream.concat(Stream.of(time), valueColumns.stream()).toList());
    Header header = new Header(columns);
    timeIndex = header.find(time).orElse(-1);
    valueIndexes =
        valueColumns.stream().mapToInt(column -> header.find(column).orElse(-1)).toArray();
  }

  /** One line of whole counts, after the header and the "simulated" mark if they are due. */
  public Transmission line(Duration elapsed, long... values) {
    StringBuilder text = new StringBuilder();
    if (elapsed.compareTo(headerDue) >= 0) {
      headerDue = elapsed.plus(HEADER_INTERVAL);
      text.append(SensorLines.SIMULATED)
          .append("\r\n")
          .append(prefix)
          .append(String.join(",", columns))
          .append("\r\n");
    }
    long[] cells = new long[columns.size()];
    for (int value = 0; value < values.length; value++) {
      if (valueIndexes[value] >= 0) {
        cells[valueIndexes[value]] = values[value];
      }
    }
    if (timeIndex >= 0) {
      cells[timeIndex] = elapsed.toMillis();
    }
    text.append(
        LongStream.of(cells).mapToObj(Long::toString).collect(joining(",", prefix, "\r\n")));
    return Transmission.ofText(elapsed, text.toString());
  }
}
