package concord.signal.sensor;

import static java.util.Objects.requireNonNull;

import concord.api.DeviceTime;
import concord.api.Event;
import concord.api.Output;
import concord.api.Settings;
import concord.api.UnreadableInputException;
import concord.signal.table.Header;
import concord.signal.table.Row;
import concord.signal.table.RowHandler;
import concord.signal.text.BadLineException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Gathers the points of an oscilloscope's capture. A long one is averaged down as it comes. */
final class CaptureRows implements RowHandler {
  private static final int MAX_POINTS = 1 << 14;

  private final Settings settings;
  private final Output output;
  private final ScopeCapture.Receiver receiver;
  private final double[] sums = new double[MAX_POINTS];
  private @Nullable ScopeCapture capture;
  private long rows;
  private long rowsPerPoint = 1;
  private long beforeTrigger;
  private double firstSeconds;
  private double lastSeconds;

  CaptureRows(Settings settings, Output output, ScopeCapture.Receiver receiver) {
    this.settings = settings;
    this.output = output;
    this.receiver = receiver;
  }

  @Override
  public void header(Header header) {
    if (rows > 0) {
      throw new UnreadableInputException(
          "the file holds more than one capture. Save each in a file of its own");
    }
    capture = ScopeCapture.in(header, settings).orElseThrow();
    output.event(new Event(Event.Kind.DESCRIPTION, capture.inWords(header), DeviceTime.NONE));
  }

  @Override
  public void row(Row row) throws BadLineException {
    if (!requireNonNull(capture).hasValue(row)) {
      output.accepted(DeviceTime.NONE);
      return;
    }
    double seconds = capture.seconds(row);
    double value = capture.value(row);
    checkSpacing(seconds, row);
    if (rows == MAX_POINTS * rowsPerPoint) {
      for (int at = 0; at < MAX_POINTS; at++) {
        sums[at] = 2 * at < MAX_POINTS ? sums[2 * at] + sums[2 * at + 1] : 0;
      }
      rowsPerPoint *= 2;
    }
    firstSeconds = rows == 0 ? seconds : firstSeconds;
    lastSeconds = seconds;
    beforeTrigger += seconds < 0 ? 1 : 0;
    sums[(int) (rows++ / rowsPerPoint)] += value;
    output.accepted(SensorClock.COUNTER_ZERO);
  }

  @Override
  public void finish() {
    if (rows > 1) {
      double[] points =
          Arrays.stream(sums, 0, (int) (rows / rowsPerPoint))
              .map(sum -> sum / rowsPerPoint)
              .toArray();
      receiver.curve(
          points,
          stepSeconds() * rowsPerPoint * 1e6,
          (int) Math.min(points.length, (beforeTrigger + rowsPerPoint - 1) / rowsPerPoint));
    }
  }

  private double stepSeconds() {
    return (lastSeconds - firstSeconds) / (rows - 1);
  }

  /** A lost point would shorten the lifetime. Times that were rounded may be half a step out. */
  private void checkSpacing(double seconds, Row row) {
    if (rows > 1 && Math.abs(seconds - lastSeconds - stepSeconds()) > 0.75 * stepSeconds()) {
      throw new UnreadableInputException(
          "line %d: the points of a capture must be evenly spaced, but one before this line is missing, or the times have too few digits. Save the capture again"
              .formatted(row.lineNumber()));
    }
  }
}
