package concord.cli.internal.recording;

import concord.cli.internal.terminal.Terminal;
import concord.client.ActiveRecording;
import concord.client.common.ConcordException;
import concord.client.common.Formats;
import java.time.Duration;
import java.util.Optional;

/** What the operator's keys do to a running recording. */
final class OperatorKeys {
  static final String KEYS = "b blood drawn, m mark";
  static final String PROTOCOL_KEYS = "n next phase, a abort";

  private static final char ESCAPE = '\033';
  private static final char DELETE = '\177';

  private final ActiveRecording recording;
  private final Terminal terminal;
  private final StringBuilder text = new StringBuilder();
  private Optional<Duration> markBegun = Optional.empty();
  private boolean abortAsked;

  OperatorKeys(ActiveRecording recording, Terminal terminal) {
    this.recording = recording;
    this.terminal = terminal;
  }

  String prompt() {
    if (markBegun.isPresent()) {
      return "Mark (Enter ends it, Esc drops it): " + text;
    }
    return abortAsked
        ? "Abort the protocol? y does, and any other key does not."
        : "Keys: " + KEYS + (recording.protocol().isPresent() ? ", " + PROTOCOL_KEYS : "");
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
      } catch (ConcordException fault) {
        terminal.warning("That key had no effect: " + fault.getMessage());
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

  private void command(char key) {
    if (abortAsked) {
      abortAsked = false;
      if (key == 'y') {
        recording.abortProtocol();
      }
      return;
    }
    switch (key) {
      case 'b' -> mark(recording.elapsed(), "blood drawn");
      case 'm' -> markBegun = Optional.of(recording.elapsed());
      case 'n' -> recording.nextPhase();
      case 'a' -> abortAsked = recording.protocol().isPresent();
      default -> {}
    }
  }

  private void type(char key) {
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

  private void mark(Duration elapsed, String words) {
    terminal.info(
        Formats.clock(elapsed) + "  Mark " + recording.mark(elapsed, words) + ": " + words);
  }
}
