package concord.radiometer.internal.tcm;

import concord.api.DeviceTime;
import concord.api.Event;
import concord.api.Output;
import concord.api.SettingException;
import concord.api.Settings;
import concord.api.UnreadableInputException;
import concord.signal.measurement.MeasurementTable;
import concord.signal.table.TableReader;
import concord.signal.text.BadLineException;
import concord.signal.text.Line;
import concord.signal.text.LineHandler;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Reads data lines as the latest heading describes them. The units may change between headings, as
 * when the operator chooses kPa.
 */
final class HeadedLines implements LineHandler {
  private final Settings given;
  private final Output output;
  private final MonitorState state;
  private @Nullable LineHandler table;
  private List<Line> preview = List.of();
  private String heading = "";
  private boolean passedOver;

  HeadedLines(Settings given, Output output) {
    this.given = given;
    this.output = output;
    this.state = new MonitorState(given, output);
  }

  @Override
  public void preview(List<Line> lines) {
    preview = lines;
  }

  @Override
  public void line(Line line) throws BadLineException {
    if (line.text().contains(TableReader.SIMULATED)) {
      output.accepted(DeviceTime.NONE);
      output.event(
          new Event(
              Event.Kind.SIMULATED, "Concord's transcutaneous monitor simulator", DeviceTime.NONE));
      return;
    }
    Optional<Heading> next =
        line.text().equals(heading) || !line.text().matches(".*[Oo]2.*")
            ? Optional.empty()
            : Heading.in(line.text());
    if (next.isPresent()) {
      LineHandler fresh = table(next.get());
      interrupted();
      heading = line.text();
      table = fresh;
      state.headingUnread(false);
      fresh.preview(
          preview.stream().dropWhile(earlier -> earlier.number() < line.number()).toList());
      fresh.line(line);
      output.event(new Event(Event.Kind.NOTE, "heading: " + heading, DeviceTime.NONE));
    } else if (table == null) {
      passedOver = true;
      throw new BadLineException("before a heading line that names PCO2 or PO2");
    } else if (isOtherHeadingsRest(line.text())) {
      state.headingUnread(true);
      output.event(
          new Event(
              Event.Kind.WARNING,
              "a heading came damaged, so the units are in doubt until the next",
              DeviceTime.NONE));
      throw new BadLineException("part of a heading line");
    } else {
      if (line.text().equals(heading)) {
        state.headingUnread(false);
      }
      table.line(line);
    }
  }

  @Override
  public void stampedLine(Line line) throws BadLineException {
    line(line);
  }

  @Override
  public void interrupted() {
    if (table != null) {
      table.interrupted();
    }
  }

  @Override
  public void finish() {
    if (table != null) {
      table.finish();
    } else if (passedOver) {
      throw new UnreadableInputException(
          "no heading line names PCO2 or PO2. Give the columns by position, as in columns = { ptcco2 = 2 }, with time, units and mode");
    }
  }

  /** Only a heading has units in brackets. The end of the one in force is no news. */
  private boolean isOtherHeadingsRest(String text) {
    return text.contains("]") && !heading.endsWith(text);
  }

  private LineHandler table(Heading found) {
    Map<String, String> settings = new HashMap<>(found.settings());
    settings.putAll(given.asText());
    // The manual's other protocol writes a value that it lacks with these letters.
    settings.merge(MeasurementTable.MISSING.key(), "EEE,EE.E", (marks, more) -> marks + "," + more);
    try {
      return MeasurementTable.lines(
          Settings.of(TcmDriver.DECLARATION.settings(), settings), output, state);
    } catch (SettingException misfit) {
      throw new UnreadableInputException(
          "the heading line cannot be used: "
              + misfit.getMessage()
              + ". The setting units overrides it");
    }
  }
}
