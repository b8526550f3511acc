package concord.signal.sensor;

import concord.api.Output;
import concord.api.Settings;
import concord.signal.internal.table.FirstTable;
import concord.signal.table.DecimalMark;
import concord.signal.table.RowHandler;
import concord.signal.table.TableReader;
import concord.signal.text.BadLineException;
import concord.signal.text.Line;
import concord.signal.text.LineHandler;
import java.util.List;

/**
 * Reads a file as an oscilloscope's capture if its first lines are one, and all else as sensor
 * lines.
 */
final class CaptureOrLines implements LineHandler {
  private final Settings settings;
  private final Output output;
  private final ScopeCapture.Receiver captures;
  private LineHandler chosen;

  CaptureOrLines(
      Settings settings, Output output, LineHandler sensorLines, ScopeCapture.Receiver captures) {
    this.settings = settings;
    this.output = output;
    this.chosen = sensorLines;
    this.captures = captures;
  }

  @Override
  public void preview(List<Line> lines) {
    if (settings.find(SensorLines.COLUMNS).isEmpty()
        && FirstTable.among(lines, rows -> anyTable(Output.DISCARD, rows))
            .filter(ScopeCapture::isIn)
            .isPresent()) {
      chosen = anyTable(output, new CaptureRows(settings, output, captures));
    }
    chosen.preview(lines);
  }

  @Override
  public void line(Line line) throws BadLineException {
    chosen.line(line);
  }

  @Override
  public void stampedLine(Line line) throws BadLineException {
    chosen.stampedLine(line);
  }

  @Override
  public void interrupted() {
    chosen.interrupted();
  }

  @Override
  public void finish() {
    chosen.finish();
  }

  private TableReader anyTable(Output target, RowHandler rows) {
    return new TableReader(List.of(), List.of(), settings.get(DecimalMark.SETTING), target, rows);
  }
}
