package concord.signal.measurement;

import concord.api.Decoder;
import concord.api.Output;
import concord.api.Sample;
import concord.api.Setting;
import concord.api.Settings;
import concord.signal.table.DecimalMark;
import concord.signal.table.Header;
import concord.signal.table.Row;
import concord.signal.table.TableReader;
import concord.signal.text.BadLineException;
import concord.signal.text.Line;
import concord.signal.text.LineDecoder;
import concord.signal.text.LineHandler;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * A table with a time and a column for each channel, described by settings that several drivers
 * share.
 */
public final class MeasurementTable {
  public static final Setting<Map<String, String>> COLUMNS =
      Setting.mapping(
          "columns",
          "The column of each channel, by name or by position from 1, as { spo2 = \"SpO2 2\" }");
  public static final Setting<String> TIME =
      Setting.text(
          "time", "The column of the time, by name or position; a file needs one, or interval_s");
  public static final Setting<String> DATE =
      Setting.text("date", "The column of the date, if it is apart from the time");
  static final Setting<DateOrder> DATE_ORDER =
      Setting.choice("date_order", DateOrder.class, "How to read a date such as 01/02/2024")
          .byDefault("auto");
  static final Setting<TimeUnit> TIME_UNIT =
      Setting.choice("time_unit", TimeUnit.class, "What a time counts when it is a plain number")
          .byDefault("auto");
  static final Setting<Double> INTERVAL_S =
      Setting.number(
          "interval_s", 1e-6, 86_400, "Seconds from row to row, in a table that has no time");
  public static final Setting<Map<String, String>> UNITS =
      Setting.mapping("units", "The unit in which a channel is written, as { ptcco2 = \"kPa\" }");
  public static final Setting<List<String>> MISSING =
      Setting.list(
          "missing", "Marks for \"no value\" besides empty cells, dashes and NA, as [\"-999\"]");
  public static final Setting<String> SEPARATOR =
      Setting.text(
          "separator",
          "What stands between cells, if it is no comma, semicolon, bar, tab or blank");

  /** All but {@link #COLUMNS}, which a driver may or may not require. */
  public static final List<Setting<?>> OTHER_SETTINGS =
      List.of(
          TIME,
          DATE,
          DATE_ORDER,
          TIME_UNIT,
          INTERVAL_S,
          UNITS,
          MISSING,
          SEPARATOR,
          DecimalMark.SETTING,
          LineDecoder.SHEET);

  /** What a device's other columns say about a row's samples. */
  public interface Judge {
    /** Leaves samples as they are. */
    Judge NONE = (header, row) -> sample -> sample;

    /** Called once for each row that is accepted. */
    UnaryOperator<Sample> of(Header header, Row row);
  }

  private MeasurementTable() {}

  /** Reads lines whose separator, if the settings name one, {@link #separated} has replaced. */
  public static LineHandler lines(Settings settings, Output output, Judge judge) {
    MeasurementRows rows = new MeasurementRows(settings, output, judge);
    return new TableReader(
        rows.wanted(), List.of(), settings.get(DecimalMark.SETTING), output, rows);
  }

  /** A decoder that puts tabs in place of any separator that the settings name. */
  public static Decoder separated(Settings settings, Output output, LineHandler handler) {
    Optional<String> separator =
        settings
            .find(SEPARATOR)
            .filter(mark -> !Set.of("tab", "\\t", "space", "blank").contains(mark));
    return new LineDecoder(
        output,
        settings,
        separator.isEmpty()
            ? handler
            : new LineHandler() {
              @Override
              public void line(Line line) throws BadLineException {
                // The common ones are recognised anyway, and may stand inside quoted cells.
                handler.line(
                    ",;|".contains(separator.get())
                        ? line
                        : line.withText(line.text().replace(separator.get(), "\t")));
              }

              @Override
              public void interrupted() {
                handler.interrupted();
              }

              @Override
              public void finish() {
                handler.finish();
              }
            });
  }
}
