package concord.radiometer.internal.tcm;

import concord.api.DeviceTime;
import concord.api.Event;
import concord.api.Output;
import concord.api.Quality;
import concord.api.Sample;
import concord.api.Settings;
import concord.signal.measurement.MeasurementTable;
import concord.signal.table.Header;
import concord.signal.table.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads the mode and the alarm states of each row. In any mode but measuring, the sensor reads
 * calibration gas or air.
 */
final class MonitorState implements MeasurementTable.Judge {
  private static final Map<String, String> MODES =
      Map.of("C", "calibrating", "R", "ready", "P", "pre_measurement");
  private static final Map<String, String> ALARMS = Map.of("A", "alarm", "S", "alarm silenced");

  /** Such as PRs, after the column whose alarm it is. */
  private static final Pattern ALARM_COLUMN = Pattern.compile("([A-Za-z]*[A-Z0-9])s");

  private final Optional<String> modeColumn;
  private final List<String> measuring;
  private final Output output;
  private String alarms = "";
  private boolean hasSeenMode;
  private boolean headingUnread;

  MonitorState(Settings settings, Output output) {
    this.modeColumn = settings.find(TcmDriver.MODE);
    this.measuring = settings.get(TcmDriver.MEASURING);
    this.output = output;
  }

  /** After a heading that could not be read, the units are not known. */
  void headingUnread(boolean unread) {
    headingUnread = unread;
  }

  @Override
  public UnaryOperator<Sample> of(Header header, Row row) {
    noteAlarms(header, row);
    OptionalInt column =
        modeColumn
            .map(name -> OptionalInt.of(header.index(name)))
            .orElseGet(() -> header.find("Mode"));
    hasSeenMode |= column.isPresent();
    if (column.isEmpty()
        || measuring.stream().anyMatch(row.text(column.getAsInt())::equalsIgnoreCase)) {
      return headingUnread || (hasSeenMode && column.isEmpty())
          ? sample -> sample.flagged("heading_damaged", Quality.QUESTIONABLE)
          : sample -> sample;
    }
    return sample ->
        sample.flagged(
            MODES.getOrDefault(row.text(column.getAsInt()), "not_measuring"), Quality.INVALID);
  }

  private void noteAlarms(Header header, Row row) {
    List<String> sounding = new ArrayList<>();
    for (int index = 0; index < header.names().size(); index++) {
      Matcher name = ALARM_COLUMN.matcher(header.names().get(index));
      if (ALARMS.containsKey(row.text(index)) && name.matches()) {
        sounding.add(name.group(1) + " " + ALARMS.get(row.text(index)));
      }
    }
    if (!String.join(", ", sounding).equals(alarms)) {
      alarms = String.join(", ", sounding);
      output.event(
          new Event(Event.Kind.ALARM, alarms.isEmpty() ? "no alarm" : alarms, DeviceTime.NONE));
    }
  }
}
