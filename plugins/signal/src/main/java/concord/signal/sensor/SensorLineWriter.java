package concord.signal.sensor;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.stream.Collectors.joining;

import concord.api.Settings;
import concord.api.Transmission;
import concord.signal.packet.PacketLayout;
import concord.signal.table.Header;
import concord.signal.table.TableReader;
import java.io.ByteArrayOutputStream;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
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
  private final double rateHz;
  private final Optional<PacketLayout> packets;
  private Duration headerDue = Duration.ZERO;

  /**
   * Prepares to write lines.
   *
   * @param valueColumns the name of each value of a line, or its position from 1
   * @param usualRateHz lines a second, unless the settings have a rate
   */
  public SensorLineWriter(Settings settings, List<String> valueColumns, double usualRateHz) {
    String time = settings.find(SensorLines.TIME).orElse(SensorLines.USUAL_TIME_COLUMN);
    packets = PacketLayout.of(settings);
    List<String> given =
        packets.map(PacketLayout::names).orElseGet(() -> SensorLines.givenColumns(settings));
    prefix = settings.find(SensorLines.TAG).map(tag -> tag + ",").orElse("");
    columns =
        given.isEmpty() ? Stream.concat(Stream.of(time), valueColumns.stream()).toList() : given;
    Header header = new Header(columns);
    timeIndex = header.find(time).orElse(-1);
    valueIndexes =
        valueColumns.stream().mapToInt(column -> header.find(column).orElse(-1)).toArray();
    rateHz = settings.find(SensorLines.RATE).orElse(usualRateHz);
  }

  /**
   * An endless stream of lines. The function is asked for each line's values once, in time order.
   */
  public Stream<Transmission> lines(Function<Duration, double[]> values) {
    return LongStream.iterate(0, line -> line + 1)
        .mapToObj(line -> Duration.ofNanos(Math.round(line * 1e9 / rateHz)))
        .map(elapsed -> line(elapsed, values.apply(elapsed)));
  }

  /** The header and the "simulated" mark come first if they are due. */
  private Transmission line(Duration elapsed, double[] values) {

    double[] cells = new double[columns.size()];
    for (int value = 0; value < values.length; value++) {
      if (valueIndexes[value] >= 0) {
        cells[valueIndexes[value]] = values[value];
      }
    }
    if (timeIndex >= 0) {
      cells[timeIndex] = (double) elapsed.toMillis();
    }
    boolean isHeaderDue = elapsed.compareTo(headerDue) >= 0;
    if (isHeaderDue) {
      headerDue = elapsed.plus(HEADER_INTERVAL);
    }
    ByteArrayOutputStream sent = new ByteArrayOutputStream();
    sent.writeBytes((isHeaderDue ? TableReader.SIMULATED + "\r\n" : "").getBytes(US_ASCII));
    sent.writeBytes(
        packets.map(layout -> layout.encode(cells)).orElseGet(() -> text(cells, isHeaderDue)));
    return new Transmission(elapsed, sent.toByteArray());
  }

  private byte[] text(double[] cells, boolean withHeader) {
    String header = withHeader ? prefix + String.join(",", columns) + "\r\n" : "";
    return (header
            + DoubleStream.of(cells)
                .mapToObj(SensorLineWriter::written)
                .collect(joining(",", prefix, "\r\n")))
        .getBytes(US_ASCII);
  }

  private static String written(double value) {
    return value == Math.rint(value)
        ? Long.toString((long) value)
        : String.format(Locale.ROOT, "%.2f", value);
  }
}
