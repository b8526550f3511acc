package concord.nonin.internal;

import concord.api.Decoder;
import concord.api.DeviceTime;
import concord.api.Event;
import concord.api.Output;
import concord.signal.table.TableReader;
import concord.signal.text.BadLineException;
import concord.signal.text.Line;
import concord.signal.text.LineDecoder;
import concord.signal.text.LineHandler;
import java.time.Duration;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One {@code SPO2=XXX HR=YYY} line a second, as from a 7500FO. */
final class AsciiDecoder implements Decoder {
  private static final Pattern LINE =
      Pattern.compile(
          "(?i)\\s*SPO2=\\s*(\\d{1,3}|---)\\s+HR=\\s*(\\d{1,3}|---)(?:\\s+F)?\\s*(\\*?)\\s*");

  private final Output output;
  private final MessageClock seconds = new MessageClock();
  private final Decoder lines;

  AsciiDecoder(Output output) {
    this.output = output;
    this.lines =
        new LineDecoder(
            output,
            new LineHandler() {
              @Override
              public void line(Line line) throws BadLineException {
                read(line);
              }

              /** A second try would take a second more. */
              @Override
              public void stampedLine(Line line) throws BadLineException {
                read(line);
              }
            });
  }

  @Override
  public void accept(byte[] bytes) {
    lines.accept(bytes);
  }

  @Override
  public void tick(Duration elapsed) {
    seconds.tick(elapsed);
  }

  @Override
  public void interrupted() {
    lines.interrupted();
  }

  @Override
  public void finish() {
    lines.finish();
  }

  private void read(Line line) throws BadLineException {
    if (line.text().equals(TableReader.SIMULATED)) {
      output.accepted(DeviceTime.NONE);
      output.event(new Event(Event.Kind.SIMULATED, "Concord's Nonin simulator", DeviceTime.NONE));
      return;
    }
    // A garbled line took its second, but a heading took none.
    DeviceTime time = line.text().contains("=") ? seconds.next() : DeviceTime.NONE;
    Matcher fields = LINE.matcher(line.text());
    if (!fields.matches()) {
      throw new BadLineException("not of the form SPO2=XXX HR=YYY");
    }
    if (!line.terminated() && line.text().matches(".*HR=\\d{1,2}")) {
      throw new BadLineException("the file ends in what may be half a number");
    }
    output.accepted(time);
    if (!fields.group(3).isEmpty()) {
      output.event(new Event(Event.Kind.NOTE, "event marked on the oximeter", time));
    }
    new Reading(number(fields.group(1)), number(fields.group(2))).emit(output, time, Set.of());
  }

  private static int number(String text) {
    return text.startsWith("-") ? 0 : Integer.parseInt(text);
  }
}
