package concord.table.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** Writes known values in a way that is chosen at random, as one more lab's file. */
final class RandomTable {
  private static final double MMHG_PER_KPA = 7.500617;

  private final Random random;
  private final String delimiter;
  private final boolean decimalCommas;
  private final boolean quoted;
  private final List<Column> columns = new ArrayList<>();
  private final List<String> preamble = new ArrayList<>();
  final List<Truth> rows = new ArrayList<>();

  /** A saturation may be NaN. The pressure is in mmHg. */
  record Truth(LocalDateTime time, double spo2, double ptcco2) {}

  private record Column(String name, String unit, Function<Truth, String> cell) {}

  RandomTable(long seed) {
    random = new Random(seed);
    delimiter = any(",", ";", "\t", "|", ", ");
    quoted = random.nextInt(4) == 0;
    decimalCommas = (quoted || !delimiter.startsWith(",")) && random.nextBoolean();
    // From the 13th on, a date shows which of its numbers is the day.
    LocalDateTime time =
        LocalDateTime.of(
            2024,
            1 + random.nextInt(12),
            13 + random.nextInt(14),
            random.nextInt(24),
            59,
            random.nextInt(60));
    int step = 1 + random.nextInt(5);
    for (int row = 0, count = 6 + random.nextInt(40); row < count; row++) {
      rows.add(
          new Truth(
              time.plusSeconds((long) row * step),
              random.nextInt(10) == 0 ? Double.NaN : 70 + random.nextInt(301) / 10.0,
              (300 + random.nextInt(500)) / 100.0 * MMHG_PER_KPA));
    }
    List<List<Column>> groups =
        new ArrayList<>(
            List.of(
                time(),
                saturation(),
                pressure(),
                List.of(new Column("Note", "", truth -> any("", "rest", "gas on")))));
    Collections.shuffle(groups, random);
    groups.forEach(columns::addAll);
    if (random.nextBoolean()) {
      preamble.addAll(0, List.of("Export of monitor 3", "Operator" + delimiter + "XY", ""));
    }
  }

  byte[] bytes() {
    List<String> lines = new ArrayList<>(preamble);
    lines.add(line(Column::name));
    if (columns.stream().anyMatch(column -> !column.unit().isEmpty())) {
      lines.add(
          line(
              column -> column.unit().isEmpty() ? "" : any("%s", "[%s]").formatted(column.unit())));
    }
    rows.forEach(truth -> lines.add(line(column -> column.cell().apply(truth))));
    String end = any("\n", "\r\n", "\r");
    String text = String.join(end, lines) + end + any("", end, "End of data" + end);
    return any(
        text.getBytes(UTF_8),
        ("\uFEFF" + text).getBytes(UTF_8),
        text.getBytes(StandardCharsets.UTF_16),
        text.getBytes(StandardCharsets.UTF_16LE));
  }

  private List<Column> time() {
    String date =
        any(
            "uuuu-MM-dd",
            "dd.MM.uuuu",
            "M/d/uuuu",
            "dd/MM/uu",
            "dd-MMM-uuuu",
            "MMM d uuuu",
            "uuuu/MM/dd");
    String clock = any("HH:mm:ss", "H:mm:ss", "h:mm:ss a", "HH:mm:ss.SSS");
    ToDoubleFunction<Truth> days =
        truth -> 25_569 + truth.time().toEpochSecond(ZoneOffset.UTC) / 86_400.0;
    return any(
        List.of(written("Timestamp", date + " " + clock)),
        List.of(written("Time", clock + " " + date)),
        List.of(written("Date", date), written("Time", clock)),
        List.of(written("Zeit", clock), written("Datum", date)),
        List.of(
            written(
                "when",
                any("uuuu-MM-dd'T'HH:mm:ss'Z'", "uuuuMMdd_HHmmss", "EEE MMM d HH:mm:ss uuuu"))),
        List.of(
            new Column("Date", "", truth -> String.valueOf((int) days.applyAsDouble(truth))),
            written("Time", clock)),
        List.of(new Column("Time", "", truth -> number(days.applyAsDouble(truth), 10))),
        List.of(
            new Column(
                "timestamp",
                "",
                truth -> String.valueOf(truth.time().toEpochSecond(ZoneOffset.UTC) * 1000))));
  }

  private List<Column> saturation() {
    String none = any("", "--", "NA", "NaN", "0");
    return List.of(
        new Column(
            any("SpO2", "SpO2(%)", "Oxygen Level", "spo2 [%]", "%SpO2"),
            "",
            truth -> Double.isNaN(truth.spo2()) ? none : number(truth.spo2(), 1)));
  }

  private List<Column> pressure() {
    String unit = any("kPa", "hPa", "mmHg", "Torr", "mbar");
    double factor =
        unit.equals("kPa") ? 1 / MMHG_PER_KPA : unit.matches("hPa|mbar") ? 10 / MMHG_PER_KPA : 1;
    Function<Truth, String> value = truth -> number(truth.ptcco2() * factor, 4);
    String name = any("tcPCO2", "PtcCO2", "tcCO2");
    if (random.nextInt(6) == 0) {
      preamble.add(any("# Pressures in %s", "CO2 unit: %s", "Units: %s").formatted(unit));
      return List.of(new Column(name, "", value));
    }
    return any(
        List.of(
            new Column(name + any(" (%s)", "[%s]", "_%s", " in %s").formatted(unit), "", value)),
        List.of(new Column(name, unit, value)),
        List.of(new Column(name, "", value), new Column("Unit", "", truth -> unit)),
        List.of(new Column(name, "", truth -> value.apply(truth) + " " + unit)));
  }

  private static Column written(String name, String pattern) {
    return new Column(
        name,
        "",
        truth -> DateTimeFormatter.ofPattern(pattern, Locale.ENGLISH).format(truth.time()));
  }

  private String number(double value, int decimals) {
    return String.format(
        decimalCommas ? Locale.GERMANY : Locale.ROOT, "%." + decimals + "f", value);
  }

  private String line(Function<Column, String> cell) {
    return columns.stream()
        .map(cell)
        .map(text -> quoted ? '"' + text + '"' : text)
        .collect(joining(delimiter));
  }

  @SafeVarargs
  private <T> T any(T... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
