package concord.signal.text;

import concord.api.Output;
import java.util.ArrayList;
import java.util.List;

/** Hands lines to a handler, but first shows it the start of a file as a whole. */
final class LineFeeder {
  /** Enough for a clock in minutes and seconds to pass 24:00. */
  private static final int PREVIEW_LINES = 2000;

  private static final int PREVIEW_CHARACTERS = 1 << 20;

  private final Output output;
  private final LineHandler handler;
  private final List<Line> held = new ArrayList<>();
  private int heldCharacters;
  private boolean holding;

  LineFeeder(Output output, LineHandler handler) {
    this.output = output;
    this.handler = handler;
  }

  void holdForPreview() {
    holding = true;
  }

  boolean isHolding() {
    return holding;
  }

  void feed(Line line) {
    if (!holding) {
      pass(line);
    } else if (!line.text().isBlank()) {
      held.add(line);
      heldCharacters += line.text().length();
      if (held.size() == PREVIEW_LINES || heldCharacters > PREVIEW_CHARACTERS) {
        release();
      }
    }
  }

  void release() {
    if (holding) {
      holding = false;
      List<Line> first = List.copyOf(held);
      held.clear();
      handler.preview(
          first.stream().map(Line::withoutStamp).filter(line -> !line.text().isBlank()).toList());
      first.forEach(this::pass);
    }
  }

  private void pass(Line line) {
    Line bare = line.withoutStamp();
    if (bare.text().isBlank()) {
      return;
    }
    try {
      if (bare.stamp().isEmpty()) {
        handler.line(line);
      } else {
        handler.stampedLine(bare);
      }
    } catch (BadLineException bad) {
      output.rejected(bad.at(line));
    }
  }
}
