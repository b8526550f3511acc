package concord.nellcor.internal;

import concord.api.Channel;
import concord.api.DeviceTime;
import concord.api.Event;
import concord.api.Output;
import concord.api.Quality;
import concord.api.Quantity;
import concord.api.Sample;
import concord.signal.text.BadLineException;
import concord.signal.text.Line;
import concord.signal.text.LineHandler;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Reads data lines by their blanks, since their columns have been seen to slip, and notes what the
 * headings say.
 */
final class NellcorDecoder implements LineHandler {
  private static final Channel SPO2 = Channel.of(Quantity.SPO2);
  private static final Channel PULSE = Channel.of(Quantity.PULSE);
  private static final Channel AMPLITUDE =
      Channel.of(new Quantity("pulse_amplitude", "Pulse amplitude", ""));
  static final List<Channel> CHANNELS = List.of(SPO2, PULSE, AMPLITUDE);

  static final DateTimeFormatter CLOCK =
      new DateTimeFormatterBuilder()
          .parseCaseInsensitive()
          .appendPattern("dd-MMM-uu HH:mm:ss")
          .toFormatter(Locale.ENGLISH)
          .withResolverStyle(ResolverStyle.STRICT);

  private static final List<Integer> LARGEST = List.of(100, 350, 999);
  private static final String NUMBER = "\\s+(\\d{1,3}|---)\\*?";
  private static final Pattern DATA =
      Pattern.compile(
          "(\\d\\d-[A-Za-z]{3}-\\d\\d)\\s+(\\d\\d:\\d\\d:\\d\\d)"
              + NUMBER.repeat(3)
              + "((?:\\s+[A-Z]{2}){0,8})");
  private static final Pattern MODEL_HEADING =
      Pattern.compile("(?i)[A-Z][\\w-]{1,20}\\s+VERSION\\s[ -~]{1,150}");
  private static final Pattern MODE_HEADING =
      Pattern.compile("(?i)(ADULT|NEO)\\s+\\d+SAT-S[ -~]{0,60}");
  private static final Pattern COLUMN_HEADING = Pattern.compile("(?i)TIME\\s+%SPO2\\s[ -~]{1,60}");
  private static final Pattern FLOW_CONTROL = Pattern.compile("[\\x11\\x13]");

  private final boolean readTrends;
  private final Output output;
  private final Map<Pattern, String> headings = new HashMap<>();
  private boolean inTrend;
  private String alarms = "";

  NellcorDecoder(boolean readTrends, Output output) {
    this.readTrends = readTrends;
    this.output = output;
  }

  @Override
  public void line(Line line) throws BadLineException {
    String text = FLOW_CONTROL.matcher(line.text()).replaceAll("").strip();
    Matcher data = DATA.matcher(text);
    if (data.matches()) {
      data(data);
    } else if (MODEL_HEADING.matcher(text).matches()) {
      inTrend = text.contains("TREND");
      heading(MODEL_HEADING, text);
    } else if (MODE_HEADING.matcher(text).matches()) {
      heading(MODE_HEADING, text);
    } else if (COLUMN_HEADING.matcher(text).matches()) {
      output.accepted(DeviceTime.NONE);
    } else {
      throw new BadLineException("neither a heading nor a time with three values");
    }
  }

  /** Headings repeat every 25 lines, and only a change of limits or mode is news. */
  private void heading(Pattern kind, String text) {
    output.accepted(DeviceTime.NONE);
    if (text.startsWith(N560Simulator.MODEL)) {
      output.event(new Event(Event.Kind.SIMULATED, "Concord's Nellcor simulator", DeviceTime.NONE));
    } else if (!text.equals(headings.put(kind, text))) {
      output.event(new Event(Event.Kind.NOTE, text.replaceAll(" +", " "), DeviceTime.NONE));
    }
  }

  private void data(Matcher data) throws BadLineException {
    if (inTrend && !readTrends) {
      throw new BadLineException(
          "it is part of a trend printout; the setting trend reads one from a file");
    }
    DeviceTime time = time(data.group(1) + " " + data.group(2));
    List<Status> codes =
        Stream.of(data.group(6).split("\\s+", -1))
            .filter(code -> !code.isEmpty())
            .map(Status::of)
            .toList();
    output.accepted(time);
    if (!Status.alarms(codes).equals(alarms)) {
      alarms = Status.alarms(codes);
      output.event(new Event(Event.Kind.ALARM, alarms.isEmpty() ? "no alarm" : alarms, time));
    }
    for (int column = 0; column < CHANNELS.size(); column++) {
      Sample sample = sample(column, data.group(3 + column), time);
      for (Status code : codes) {
        sample = code.judge(sample);
      }
      output.sample(sample);
    }
  }

  private static Sample sample(int column, String text, DeviceTime time) {
    Channel channel = CHANNELS.get(column);
    // With the pulse lost the monitor writes 0, which no living subject reads.
    if (text.startsWith("-") || (Integer.parseInt(text) == 0 && !channel.equals(AMPLITUDE))) {
      return Sample.missing(channel, time);
    }
    Sample sample = Sample.of(channel, Integer.parseInt(text), time);
    return sample.value() > LARGEST.get(column)
        ? sample.flagged("impossible", Quality.INVALID)
        : sample;
  }

  private static DeviceTime time(String text) throws BadLineException {
    try {
      return new DeviceTime.Local(LocalDateTime.parse(text, CLOCK));
    } catch (DateTimeException impossible) {
      throw new BadLineException("its date or time is impossible");
    }
  }
}
