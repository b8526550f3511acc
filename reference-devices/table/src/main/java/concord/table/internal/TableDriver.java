package concord.table.internal;

import concord.api.Declaration;
import concord.api.Decoder;
import concord.api.Driver;
import concord.api.Output;
import concord.api.Role;
import concord.api.Setting;
import concord.api.Settings;
import concord.signal.table.DecimalMark;
import concord.signal.table.TableReader;
import concord.signal.text.LineDecoder;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.osgi.service.component.annotations.Component;

/** Publishes the driver {@code table}. */
@Component
public final class TableDriver implements Driver {
  static final Setting<Map<String, String>> COLUMNS =
      Setting.mapping(
              "columns",
              "The column of each channel, by name or by position from 1, as { spo2 = \"SpO2 2\" }")
          .required();
  static final Setting<String> TIME =
      Setting.text("time", "The column of the time, by name or position; a file needs one");
  static final Setting<String> DATE =
      Setting.text("date", "The column of the date, if it is apart from the time");
  static final Setting<DateOrder> DATE_ORDER =
      Setting.choice("date_order", DateOrder.class, "How to read a date such as 01/02/2024")
          .byDefault("auto");
  static final Setting<TimeUnit> TIME_UNIT =
      Setting.choice("time_unit", TimeUnit.class, "What a time counts when it is a plain number")
          .byDefault("auto");
  static final Setting<Map<String, String>> UNITS =
      Setting.mapping("units", "The unit in which a channel is written, as { ptcco2 = \"kPa\" }");
  static final Setting<List<String>> MISSING =
      Setting.list(
          "missing", "Marks for \"no value\" besides empty cells, dashes and NA, as [\"-999\"]");

  private static final Declaration DECLARATION =
      Declaration.of("table", "Any delimited table: CSV, TSV, semicolons or blanks", Role.REFERENCE)
          .longestSilence(Duration.ofSeconds(30))
          .settings(
              List.of(
                  COLUMNS, TIME, DATE, DATE_ORDER, TIME_UNIT, UNITS, MISSING, DecimalMark.SETTING))
          .build();

  @Override
  public Declaration declaration() {
    return DECLARATION;
  }

  @Override
  public Decoder newDecoder(Settings settings, Output output) {
    TableDecoder rows = new TableDecoder(settings, output);
    return new LineDecoder(
        output,
        new TableReader(rows.wanted(), List.of(), settings.get(DecimalMark.SETTING), output, rows));
  }
}
