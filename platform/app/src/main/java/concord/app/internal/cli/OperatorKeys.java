package concord.app.internal.cli;

import concord.capture.internal.live.RecordingController;
import concord.common.internal.message.RefusedException;
import concord.common.internal.text.Format;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;

/** What the operator's keys do to a running recording. */
final class OperatorKeys {
  static final String KEYS = "b blood drawn, m mark";
  static final String PROTOCOL_KEYS = "n next phase, a abort";

  private static final char ESCAPE = '\033';
  private static final char DELETE = '\177';

  private final RecordingController lead;
  private final Terminal terminal;
  private final StringBuilder text = new StringBuilder();
  private Optional<Duration> markBegun = Optional.empty();
  private boolean abortAsked;

  OperatorKeys(RecordingController lead, Terminal terminal) {
    this.lead = lead;
    this.terminal = terminal;
  }

  String prompt() {
    if (markBegun.isPresent()) {
      return "Mark (Enter ends it, Esc drops it): " + text;
    }
    return abortAsked
        ? "Abort the protocol? y does, and any other key does not."
        : "Keys: " + KEYS + (lead.phaseStatus().isPresent() ? ", " + PROTOCOL_KEYS : "");
  }

  /** Nothing that goes wrong with a key may end the recording. */
  void obey(String pressed) {
    for (int at = 0; at < pressed.length(); at++) {
      try {
        if (markBegun.isPresent()) {
          type(pressed.charAt(at));
        } else {
          command(Character.toLowerCase(pressed.charAt(at)));
        }
      } catch (IOException | RefusedException fault) {
        terminal.warn("That key had no effect: " + fault.getMessage());
      }
    }
  }

  /** A mark that is still being typed when the recording ends is kept as far as it got. */
  void obeyLast(String pressed) {
    obey(pressed);
    if (markBegun.isPresent()) {
      obey("\n");
    }
  }

  private void command(char key) throws IOException {
    if (abortAsked) {
      abortAsked = false;
      if (key == 'y') {
        lead.abort();
      }
      return;
    }
    switch (key) {
      case 'b' -> mark(lead.capture().elapsed(), "blood drawn");
      case 'm' -> markBegun = Optional.of(lead.capture().elapsed());
      case 'n' -> lead.next();
      case 'a' -> abortAsked = lead.phaseStatus().isPresent();
      default -> {}
    }
  }

  private void type(char key) throws IOException {
    if (key == '\n' || key == ESCAPE) {
      Duration begun = markBegun.orElseThrow();
      String typed = text.toString().strip();
      markBegun = Optional.empty();
      text.setLength(0);
      if (key == '\n') {
        mark(begun, typed.isEmpty() ? "mark" : typed);
      }
    } else if (key == DELETE || key == '\b') {
      text.setLength(Math.max(0, text.length() - 1));
    } else {
      text.append(key);
    }
  }

  private void mark(Duration elapsed, String words) throws IOException {
    terminal.info(Format.clock(elapsed) + "  Mark " + lead.mark(elapsed, words) + ": " + words);
  }
}
