package concord.radiometer.internal.tcm;

import concord.api.Quantity;
import concord.signal.table.Header;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A heading line, whose cells are a name, perhaps a unit in brackets, and perhaps limits: {@code
 * PR[bpm]050:150}.
 *
 * @param settings those of a measurement table with these columns
 */
record Heading(Map<String, String> settings) {
  private static final Quantity HEATING = new Quantity("heating_power", "Heating power", "");

  static final List<Quantity> QUANTITIES =
      List.of(
          Quantity.PTCCO2,
          Quantity.PTCO2,
          Quantity.SPO2,
          Quantity.PULSE,
          Quantity.PERFUSION_INDEX,
          Quantity.TEMPERATURE,
          HEATING);

  /** For each of those quantities, its names without case, spaces or dots. */
  private static final List<String> NAMES =
      List.of(
          "(tc)?p(tc)?co2(tc.*)?",
          "(tc)?p(tc)?o2",
          "spo2",
          "pr|pulse(rate)?|hr",
          "pi|perf(usion)?index",
          "temp(erature)?|sensortemp",
          "hpwr|(heat(ing|er))?power");

  private static final Pattern CELL =
      Pattern.compile("([^\\[(]*)(?:\\([^)]*\\)(?=\\[))?(?:[\\[(]([^\\])]*)[\\])])?.*");

  /** Empty unless the line names a gas. */
  static Optional<Heading> in(String line) {
    return Header.readingsOf(line)
        .map(Heading::of)
        .filter(
            heading ->
                heading.settings.containsKey("columns.ptcco2")
                    || heading.settings.containsKey("columns.ptco2"))
        .max(Comparator.comparingInt(heading -> heading.settings.size()));
  }

  private static Heading of(Header header) {
    Map<String, String> settings = new TreeMap<>();
    for (int index = 0; index < header.names().size(); index++) {
      Matcher cell = CELL.matcher(header.names().get(index));
      if (!cell.matches()) {
        continue;
      }
      String name = cell.group(1).toLowerCase(Locale.ROOT).replaceAll("[\\s._]", "");
      String position = String.valueOf(index + 1);
      if (name.matches("time|date|datetime|date/time|timestamp")) {
        settings.putIfAbsent(name.equals("date") ? "date" : "time", position);
      }
      for (int known = 0; known < NAMES.size(); known++) {
        Quantity quantity = QUANTITIES.get(known);
        if (name.matches(NAMES.get(known))
            && settings.putIfAbsent("columns." + quantity.id(), position) == null
            && cell.group(2) != null) {
          settings.put("units." + quantity.id(), cell.group(2));
        }
      }
    }
    if (!settings.containsKey("time") && settings.containsKey("date")) {
      settings.put("time", settings.remove("date"));
    }
    return new Heading(settings);
  }
}
