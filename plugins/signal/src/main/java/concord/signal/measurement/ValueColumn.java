package concord.signal.measurement;

import concord.api.Channel;
import concord.api.DeviceTime;
import concord.api.Quality;
import concord.api.Sample;
import concord.api.Settings;
import concord.api.UnreadableInputException;
import concord.signal.table.Header;
import concord.signal.table.MeasuredColumn;
import concord.signal.table.MissingMarks;
import concord.signal.table.Row;
import java.util.List;
import java.util.Optional;

/** One channel's column under one header. */
final class ValueColumn {
  private static final String UNREADABLE = "unreadable";

  private final Channel channel;
  private final MeasuredColumn cells;
  private final MissingMarks missingMarks;
  private final Optional<StatusColumn> status;
  private final String inWords;

  ValueColumn(ChannelColumn wanted, Header header, Settings settings) {
    int index = header.index(wanted.column());
    this.channel = wanted.channel();
    try {
      this.cells =
          MeasuredColumn.of(header, wanted.column(), channel.quantity(), wanted.givenUnit());
    } catch (UnreadableInputException wrongUnit) {
      throw withRemedy(wrongUnit, wanted.channel());
    }
    this.missingMarks = new MissingMarks(settings.find(MeasurementTable.MISSING).orElse(List.of()));
    this.status = StatusColumn.of(header, index, settings);
    String unit = channel.quantity().unit();
    this.inWords =
        "%s is %s%s%s"
            .formatted(
                channel.name(),
                header.label(index),
                !cells.writtenUnit().isEmpty()
                    ? ", in " + cells.writtenUnit()
                    : unit.isEmpty() ? "" : ", taken to be in " + unit,
                status
                    .map(column -> ", with its status in " + header.label(column.index()))
                    .orElse(""));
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
    return channel.quantity().unit().isEmpty() && cells.writtenUnit().isEmpty()
        ? Optional.empty()
        : Optional.of(inWords);
  }

  Sample read(Row row, DeviceTime time) {
    Optional<Double> value;
    try {
      value =
          missingMarks.includes(row.text(cells.index()))
              ? Optional.of(Double.NaN)
              : cells.read(row);
    } catch (UnreadableInputException unreadable) {
      throw row.measure(cells.index()).isPresent() ? withRemedy(unreadable, channel) : unreadable;
    }
    Sample sample =
        value
            .map(number -> Validity.sample(channel, number, time))
            .orElseGet(() -> Sample.missing(channel, time).flagged(UNREADABLE, Quality.MISSING));
    return status.map(column -> column.judge(sample, row)).orElse(sample);
  }

  private static UnreadableInputException withRemedy(
      UnreadableInputException wrongUnit, Channel channel) {
    return new UnreadableInputException(
        "%s. To keep its numbers as they are, give the channel a name of your own. If that is not its unit, set units = { %s = \"%s\" }"
            .formatted(wrongUnit.getMessage(), channel.name(), channel.quantity().unit()));
  }
}
