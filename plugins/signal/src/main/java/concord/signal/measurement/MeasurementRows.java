package concord.signal.measurement;

import concord.api.Channel;
import concord.api.DeviceTime;
import concord.api.Event;
import concord.api.Output;
import concord.api.Sample;
import concord.api.SettingException;
import concord.api.Settings;
import concord.signal.table.Header;
import concord.signal.table.Row;
import concord.signal.table.RowHandler;
import concord.signal.text.BadLineException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Turns each row into one sample for each channel. */
final class MeasurementRows implements RowHandler {
  private final Output output;
  private final MeasurementTable.Judge judge;
  private final TimeColumn time;
  private final List<ValueColumn> values;
  private final Set<Channel> warnedOf = new HashSet<>();
  private Header header = new Header(List.of());

  MeasurementRows(Settings settings, Output output, MeasurementTable.Judge judge) {
    this.judge = judge;
    this.output = output;
    this.time =
        new TimeColumn(
            settings,
            warning -> output.event(new Event(Event.Kind.WARNING, warning, DeviceTime.NONE)));
    Map<String, String> columns = settings.get(MeasurementTable.COLUMNS);
    Map<String, String> units = settings.find(MeasurementTable.UNITS).orElse(Map.of());
    for (String channel : units.keySet()) {
      if (!columns.containsKey(channel)) {
        throw new SettingException(
            "units." + channel, "'units' names '" + channel + "', which is not in 'columns'");
      }
    }
    List<String> missing = settings.find(MeasurementTable.MISSING).orElse(List.of());
    this.values =
        columns.entrySet().stream()
            .map(
                column ->
                    new ValueColumn(
                        column.getKey(),
                        column.getValue(),
                        units.getOrDefault(column.getKey(), ""),
                        missing))
            .toList();
  }

  List<String> wanted() {
    return Stream.concat(time.wanted(), values.stream().map(ValueColumn::column)).toList();
  }

  @Override
  public void header(Header header) {
    this.header = header;
    time.locate(header);
    values.forEach(column -> column.locate(header));
  }

  @Override
  public void emptyRow() {
    time.passRow();
  }

  @Override
  public void misshapenRow() {
    time.passRow();
  }

  @Override
  public void row(Row row) throws BadLineException {
    DeviceTime when = time.read(row);
    List<Sample> samples = values.stream().map(column -> column.read(row, when)).toList();
    if (time.wanted().findAny().isEmpty() && samples.stream().allMatch(ValueColumn::isUnreadable)) {
      throw new BadLineException("holds no number");
    }
    output.accepted(when);
    samples.stream().map(judge.of(header, row)).forEach(output::sample);
    for (Sample sample : samples) {
      if (sample.flags().contains(ValueColumn.FRACTION) && warnedOf.add(sample.channel())) {
        output.event(
            new Event(
                Event.Kind.WARNING,
                "line %d: %2$s is at most 1, and so invalid. If it is a fraction, set units = { %2$s = \"fraction\" }"
                    .formatted(row.line().number(), sample.channel().name()),
                when));
      }
      if (ValueColumn.isUnreadable(sample) && warnedOf.add(sample.channel())) {
        String warning =
            "line %d is the first whose %s is not a number in a fitting unit. Such cells count as missing"
                .formatted(row.line().number(), sample.channel().name());
        output.event(new Event(Event.Kind.WARNING, warning, when));
      }
    }
  }
}
