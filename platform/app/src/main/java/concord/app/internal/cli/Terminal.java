package concord.app.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import concord.common.internal.message.Notices;
import concord.common.internal.text.Format;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Standard input and standard error. On a screen, status and progress are redrawn in place below
 * the messages; in a log they are plain lines, seconds apart.
 */
public final class Terminal implements Notices {
  private static final Duration BETWEEN_DRAWS = Duration.ofMillis(200);
  private static final Duration BETWEEN_LOG_LINES = Duration.ofSeconds(5);

  private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}&&[^\\n]]");

  private static final String WRAP_OFF = "\033[?7l";
  private static final String WRAP_ON = "\033[?7h";
  private static final String ERASE_LINE_ABOVE = "\033[A\r\033[J";

  private final InputStream in;
  private final PrintStream err;
  private final boolean isScreen;
  private final boolean attended;
  private List<String> drawn = List.of();
  private long nextDrawNanos = System.nanoTime();

  /** {@code attended} if standard input is a terminal that this program has in the foreground. */
  public Terminal(InputStream in, OutputStream err, boolean isScreen, boolean attended) {
    this.in = in;
    this.err = new PrintStream(err, true, UTF_8);
    this.isScreen = isScreen;
    this.attended = attended;
  }

  /** With no screen and no input. */
  public static Terminal log(OutputStream err) {
    return new Terminal(InputStream.nullInputStream(), err, false, false);
  }

  @Override
  public void warn(String message) {
    say("warning: " + message);
  }

  @Override
  public void info(String message) {
    say(message);
  }

  @Override
  public void progress(String message) {
    status(List.of(message));
  }

  @Override
  public Notices at(Duration elapsed) {
    String time = Format.clock(elapsed) + "  ";
    return Notices.to(
        (warning, text) -> say((warning ? "warning: " : "") + time + text), this::progress);
  }

  InputStream in() {
    return in;
  }

  boolean isAttended() {
    return attended;
  }

  synchronized void error(@Nullable String message) {
    clearStatus();
    say("error: " + message);
  }

  /** Shows the lines, unless others were shown just now. */
  synchronized void status(List<String> lines) {
    if (System.nanoTime() - nextDrawNanos < 0) {
      return;
    }
    nextDrawNanos = System.nanoTime() + (isScreen ? BETWEEN_DRAWS : BETWEEN_LOG_LINES).toNanos();
    if (isScreen) {
      redraw("", lines);
    } else {
      lines.forEach(this::say);
    }
  }

  synchronized void clearStatus() {
    redraw("", List.of());
  }

  PrintWriter writer() {
    return new PrintWriter(new OutputStreamWriter(err, UTF_8), true);
  }

  /** Text from a device or a file must not be able to steer the terminal. */
  static String printable(String text) {
    return CONTROL.matcher(text).replaceAll("?");
  }

  private synchronized void say(String message) {
    redraw(printable(message) + "\n", drawn);
  }

  /** A line that is too long shows its last character in the last column, so that is a blank. */
  private void redraw(String above, List<String> lines) {
    String status =
        lines.stream()
            .map(line -> WRAP_OFF + printable(line) + " " + WRAP_ON + "\n")
            .collect(joining());
    err.print(ERASE_LINE_ABOVE.repeat(drawn.size()) + above + status);
    err.flush();
    drawn = lines;
  }
}
