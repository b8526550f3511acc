package concord.signal.measurement;

import concord.api.Channel;
import concord.api.DeviceTime;
import concord.api.Quality;
import concord.api.Sample;
import concord.api.Settings;
import concord.api.UnreadableInputException;
import concord.signal.table.Header;
import concord.signal.table.Measure;
import concord.signal.table.MeasuredColumn;
import concord.signal.table.MissingMarks;
import concord.signal.table.Row;
import concord.signal.table.Units;
import java.util.List;
import java.util.Optional;

/** One channel's column under one header. */
final class ValueColumn {
  private static final String UNREADABLE = "unreadable";

  private final Channel channel;
  private final Header header;
  private final MeasuredColumn cells;
  private final MissingMarks missingMarks;
  private final Optional<StatusColumn> status;

  /** That of the first row, as it is written; empty if none is stated. */
  private final String statedUnit;

  ValueColumn(ChannelColumn wanted, Header header, Settings settings) {
    int index = header.index(wanted.column());
    this.channel = wanted.channel();
    this.header = header;
    try {
      this.cells =
          MeasuredColumn.of(header, wanted.column(), channel.quantity(), wanted.givenUnit());
    } catch (UnreadableInputException wrongUnit) {
      throw withRemedy(wrongUnit, wanted.channel());
    }
    this.missingMarks = new MissingMarks(settings.find(MeasurementTable.MISSING).orElse(List.of()));
    this.status = StatusColumn.of(header, index, settings);
    this.statedUnit =
        header.examples().stream()
            .limit(1)
            .flatMap(row -> row.measure(index).stream())
            .map(Measure::unit)
            .filter(unit -> Units.ucum(unit).isPresent())
            .findAny()
            .orElse(cells.writtenUnit());
  }

  static boolean isUnreadable(Sample sample) {
    return sample.flags().contains(UNREADABLE);
  }

  int index() {
    return cells.index();
  }

  /**
   * Empty where nothing had to be found out: the column has no unit, and neither has its channel.
   */
  Optional<String> inWords() {
    String unit = channel.quantity().unit();
    return unit.isEmpty() && statedUnit.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "%s is %s, %s%s"
                .formatted(
                    channel.name(),
                    header.label(index()),
                    statedUnit.isEmpty() ? "taken to be in " + unit : "in " + statedUnit,
                    status
                        .map(column -> ", with its status in " + header.label(column.index()))
                        .orElse("")));
  }

  Optional<String> doubt() {
    return statedUnit.isEmpty()
        ? TableDoubts.kilopascals(header, index(), channel)
        : Optional.empty();
  }

  Sample read(Row row, DeviceTime time) {
    Sample sample =
        value(row)
            .map(number -> Validity.sample(channel, number, time))
            .orElseGet(() -> Sample.missing(channel, time).flagged(UNREADABLE, Quality.MISSING));
    Quality stated = status.map(column -> column.quality(row)).orElse(Quality.GOOD);
    return stated == Quality.GOOD ? sample : sample.flagged("status", stated);
  }

  private Optional<Double> value(Row row) {
    try {
      return missingMarks.includes(row.text(index())) ? Optional.of(Double.NaN) : cells.read(row);
    } catch (UnreadableInputException unreadable) {
      // Measuring throws again if the number itself is in doubt, which has a remedy of its own.
      throw row.measure(index()).isPresent() ? withRemedy(unreadable, channel) : unreadable;
    }
  }

  private static UnreadableInputException withRemedy(
      UnreadableInputException wrongUnit, Channel channel) {
    if (channel.quantity().unit().isEmpty()) {
      return new UnreadableInputException(
          wrongUnit.getMessage()
              + ". Split the file there, or give the column a standard channel, whose units are converted");
    }
    return new UnreadableInputException(
        "%1$s. To keep its numbers as they are, give the channel a name of your own. Or state its unit, as in units = { %2$s = \"%3$s\" } or, for tenths, \"0.1 %3$s\""
            .formatted(wrongUnit.getMessage(), channel.name(), channel.quantity().unit()));
  }
}
