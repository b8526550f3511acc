package concord.signal.measurement;

import static java.util.stream.Collectors.groupingBy;

import concord.api.Decoder;
import concord.api.InputFile;
import concord.api.Output;
import concord.api.Recognition;
import concord.api.Sample;
import concord.api.Setting;
import concord.api.Settings;
import concord.signal.internal.table.FirstTable;
import concord.signal.internal.time.TimeSettings;
import concord.signal.packet.PacketLayout;
import concord.signal.table.DecimalMark;
import concord.signal.table.Header;
import concord.signal.table.Row;
import concord.signal.table.RowHandler;
import concord.signal.table.TableReader;
import concord.signal.text.LineDecoder;
import concord.signal.text.LineHandler;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A table with a time and a column for each channel, described by settings that several drivers
 * share.
 */
public final class MeasurementTable {
  public static final Setting<Map<String, String>> COLUMNS =
      Setting.mapping(
          "columns",
          "The column of each channel, by name or by position from 1, as { spo2 = \"SpO2 2\" }. Found from the headings by default");
  public static final Setting<String> TIME =
      Setting.text(
          "time", "The column of the time, by name or position; a file needs one, or interval_s");
  public static final Setting<String> DATE =
      Setting.text("date", "The column of the date, if it is separate from the time");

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
          "The separator between cells, if it is not a comma, semicolon, bar, tab or space");

  static final Setting<String> STATUS =
      Setting.text("status", "The column of each row's status, by name or position");
  static final Setting<List<String>> STATUS_GOOD =
      Setting.list(
          "status_good",
          "The status that marks a good row; OK, good, valid, 0 or empty by default");

  /** All but {@link #COLUMNS}, which a driver may or may not require. */
  public static final List<Setting<?>> OTHER_SETTINGS =
      List.of(
          TIME,
          DATE,
          TimeSettings.DATE_ORDER.byDefault("auto"),
          TimeSettings.FORMAT,
          TimeSettings.UNIT.byDefault("auto"),
          TimeSettings.TICK_HZ,
          INTERVAL_S,
          UNITS,
          MISSING,
          STATUS,
          STATUS_GOOD,
          SEPARATOR,
          DecimalMark.SETTING,
          LineDecoder.SHEET);

  private static final Set<String> COMMON_SEPARATORS =
      Set.of("tab", "\\t", "space", "blank", ",", ";", "|");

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
    return reader(settings, rows.wanted(), output, rows);
  }

  /**
   * Proposes settings for a table in a file, as {@link concord.api.Driver#recognise} does.
   *
   * @param given those of {@link #COLUMNS} and {@link #OTHER_SETTINGS} that the user has given
   */
  public static List<Recognition> recognise(InputFile file, Map<String, String> given)
      throws IOException {
    // The time is proposed even where the user has named the columns.
    Map<String, String> withoutColumns = new HashMap<>(given);
    boolean hasColumns =
        withoutColumns.keySet().removeIf(key -> key.startsWith(COLUMNS.key() + "."));
    withoutColumns.keySet().removeIf(key -> hasColumns && key.startsWith(UNITS.key() + "."));
    Settings settings =
        Settings.of(
            Stream.concat(Stream.of(COLUMNS), OTHER_SETTINGS.stream()).toList(), withoutColumns);
    MeasurementRows rows = new MeasurementRows(settings, Output.DISCARD, Judge.NONE);
    FirstTable.in(
            file,
            handler ->
                separated(
                    settings,
                    Output.DISCARD,
                    reader(settings, rows.wanted(), Output.DISCARD, handler)))
        .filter(MeasurementTable::isEven)
        .ifPresent(rows::header);
    List<Recognition> found = new ArrayList<>();
    for (Map<String, String> reading : rows.readings()) {
      Map<String, String> proposed = new LinkedHashMap<>(reading);
      proposed.keySet().removeIf(key -> hasColumns && key.startsWith(COLUMNS.key() + "."));
      proposed.putAll(given);
      if (!reading.isEmpty()) {
        found.add(new Recognition(Recognition.Evidence.FORM, proposed));
      }
    }
    return found;
  }

  /** A decoder that puts tabs in place of any separator that the settings name. */
  public static Decoder separated(Settings settings, Output output, LineHandler handler) {
    // The common ones are recognised anyway, and may stand inside quoted cells.
    Optional<String> other =
        settings.find(SEPARATOR).filter(mark -> !COMMON_SEPARATORS.contains(mark));
    return PacketLayout.decoder(
        settings,
        output,
        other.<LineHandler>map(mark -> new OtherSeparator(mark, handler)).orElse(handler));
  }

  private static TableReader reader(
      Settings settings, List<String> wanted, Output output, RowHandler rows) {
    return new TableReader(
        wanted, List.of(), settings.get(DecimalMark.SETTING), separator(settings), output, rows);
  }

  /** Messages such as HL7's have cells too, but another number of them in each line. */
  private static boolean isEven(Header header) {
    Map<Integer, Long> widths =
        header.examples().stream().collect(groupingBy(Row::size, Collectors.counting()));
    return widths.size() < 4 || 2 * Collections.max(widths.values()) > header.examples().size();
  }

  private static Optional<String> separator(Settings settings) {
    return settings.find(SEPARATOR).map(mark -> COMMON_SEPARATORS.contains(mark) ? mark : "tab");
  }
}
