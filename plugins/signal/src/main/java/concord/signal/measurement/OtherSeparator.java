package concord.signal.measurement;

import concord.signal.text.BadLineException;
import concord.signal.text.Line;
import concord.signal.text.LineHandler;
import java.util.List;

/** Puts tabs in place of a separator that the table reader does not know. */
record OtherSeparator(String mark, LineHandler handler) implements LineHandler {
  @Override
  public void preview(List<Line> lines) {
    handler.preview(lines.stream().map(this::withTabs).toList());
  }

  @Override
  public void line(Line line) throws BadLineException {
    handler.line(withTabs(line));
  }

  @Override
  public void stampedLine(Line line) throws BadLineException {
    handler.stampedLine(withTabs(line));
  }

  @Override
  public void interrupted() {
    handler.interrupted();
  }

  @Override
  public void finish() {
    handler.finish();
  }

  private Line withTabs(Line line) {
    return line.withText(line.text().replace(mark, "\t"));
  }
}
