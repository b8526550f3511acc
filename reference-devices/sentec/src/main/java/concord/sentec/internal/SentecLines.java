package concord.sentec.internal;

import concord.api.Channel;
import concord.api.DeviceTime;
import concord.api.Event;
import concord.api.Output;
import concord.api.Quality;
import concord.api.Quantity;
import concord.api.Sample;
import concord.signal.measurement.Validity;
import concord.signal.table.Units;
import concord.signal.text.BadLineException;
import concord.signal.text.Line;
import concord.signal.text.LineHandler;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.time.format.ResolverStyle;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads lines of a date and time, five values, and any status codes. */
final class SentecLines implements LineHandler {
  static final String SIMULATED = "***SIMULATED***";
  static final DateTimeFormatter CLOCK =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT)
          .withResolverStyle(ResolverStyle.STRICT);

  /** In the order of a line. */
  static final List<Channel> CHANNELS =
      Stream.of(
              Quantity.SPO2,
              Quantity.PTCCO2,
              Quantity.PULSE,
              Quantity.PERFUSION_INDEX,
              new Quantity("heating_power", "Relative heating power", ""))
          .map(Channel::of)
          .toList();

  private static final Pattern DATA =
      Pattern.compile("(\\d{4}-\\d\\d-\\d\\d)\\s+(\\d\\d:\\d\\d:\\d\\d)\\s+(.*)");
  private static final Pattern VALUE =
      Pattern.compile("(?:(?<number>[-+]?\\d{1,4}(?:\\.\\d{1,2})?)|[-/.]+)? ?(?<mark>[?ui]?)");
  private static final Pattern CODE = Pattern.compile("[A-Z][A-Z0-9]{0,5}");
  private static final String SENSOR_OFF = "SO";

  /** A living subject's PCO2 is above this in mmHg, and below it in kPa. */
  private static final double BETWEEN_UNITS = 16;

  private final String unit;
  private final DoubleUnaryOperator toMmHg;
  private final Output output;
  private List<String> lastCodes = List.of();
  private long dataLines;

  SentecLines(String unit, Output output) {
    this.unit = unit;
    this.toMmHg = Units.conversion(unit, Quantity.PTCCO2).orElseThrow();
    this.output = output;
  }

  long dataLines() {
    return dataLines;
  }

  @Override
  public boolean detectsLostStart() {
    return true;
  }

  /** The banner, headings and replies begin with no digit, and are passed over. */
  @Override
  public void line(Line line) throws BadLineException {
    String text = line.text().strip();
    if (text.equals(SIMULATED)) {
      output.event(new Event(Event.Kind.SIMULATED, "Concord's Sentec simulator", DeviceTime.NONE));
    }
    if (text.isEmpty() || !Character.isDigit(text.charAt(0))) {
      return;
    }
    Matcher data = DATA.matcher(text);
    if (!data.matches()) {
      throw new BadLineException("does not start with a date and time");
    }
    DeviceTime time = time(data);
    List<String> cells =
        List.of(data.group(3).replaceAll("(?<=\\d) \\?", "?").split(" *\\t *|[ ,]+", -1));
    if (cells.size() < CHANNELS.size()) {
      throw new BadLineException("has fewer than five values");
    }
    List<String> codes = codes(cells.subList(CHANNELS.size(), cells.size()));
    List<Sample> samples = new ArrayList<>();
    for (int at = 0; at < CHANNELS.size(); at++) {
      samples.add(sample(CHANNELS.get(at), cells.get(at), time).flagged(flags(codes)));
    }
    dataLines++;
    output.accepted(time);
    if (!codes.equals(lastCodes)) {
      output.event(
          new Event(
              Event.Kind.ALARM,
              codes.isEmpty() ? "no status code" : "status " + String.join(" ", codes),
              time));
    }
    lastCodes = codes;
    if (samples.stream().anyMatch(sample -> sample.flags().contains("unit_doubt"))) {
      output.event(
          new Event(
              Event.Kind.WARNING,
              "PCO2 does not fit the unit "
                  + unit
                  + ". Check what the monitor shows, and the setting 'unit'",
              DeviceTime.NONE));
    }
    samples.forEach(output::sample);
  }

  private static DeviceTime time(Matcher data) throws BadLineException {
    try {
      return new DeviceTime.Local(LocalDateTime.parse(data.group(1) + " " + data.group(2), CLOCK));
    } catch (DateTimeParseException impossible) {
      throw new BadLineException("its date or time is impossible");
    }
  }

  private static List<String> codes(List<String> rest) throws BadLineException {
    List<String> codes = rest.stream().filter(cell -> !cell.isEmpty()).toList();
    if (codes.stream().anyMatch(VALUE.asMatchPredicate())) {
      throw new BadLineException(
          "has more than five values, as from a monitor with an oxygen sensor, and which is which is not known");
    }
    if (!codes.stream().allMatch(CODE.asMatchPredicate())) {
      throw new BadLineException("a status code is garbled");
    }
    return codes;
  }

  /** The meaning of the codes is not confirmed, so none leaves a value good. */
  private static Map<String, Quality> flags(List<String> codes) {
    Map<String, Quality> flags = new TreeMap<>();
    codes.forEach(
        code ->
            flags.put(
                "status_" + code.toLowerCase(Locale.ROOT),
                code.equals(SENSOR_OFF) ? Quality.INVALID : Quality.QUESTIONABLE));
    return flags;
  }

  private Sample sample(Channel channel, String cell, DeviceTime time) throws BadLineException {
    Matcher value = VALUE.matcher(cell);
    if (!value.matches()) {
      throw new BadLineException("a value is garbled");
    }
    double written =
        value.group("number") == null ? Double.NaN : Double.parseDouble(value.group("number"));
    Sample sample =
        channel.quantity().equals(Quantity.PTCCO2)
            ? pco2(channel, written, time)
            : Validity.sample(channel, written, time);
    return switch (value.group("mark")) {
      case "" -> sample;
      case "?" -> sample.flagged("monitor_doubt", Quality.QUESTIONABLE);
      default -> sample.flagged(value.group("mark"), Quality.MISSING);
    };
  }

  private Sample pco2(Channel channel, double written, DeviceTime time) {
    Sample sample =
        Validity.sample(
            channel, Sample.computed(channel, toMmHg.applyAsDouble(written), time).value(), time);
    boolean misfits = unit.equals("kPa") ? written > BETWEEN_UNITS : written < BETWEEN_UNITS;
    return misfits ? sample.flagged("unit_doubt", Quality.QUESTIONABLE) : sample;
  }
}
