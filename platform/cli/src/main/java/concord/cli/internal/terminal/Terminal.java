package concord.cli.internal.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import concord.client.common.Formats;
import concord.client.common.Listener;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Standard input and standard error. On a screen, status and progress are redrawn in place below
 * the messages; in a log they are plain lines, seconds apart.
 */
public final class Terminal implements Listener {
  private static final Duration BETWEEN_DRAWS = Duration.ofMillis(200);
  private static final Duration BETWEEN_LOG_LINES = Duration.ofSeconds(5);

  private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}&&[^\\n]]");

  private static final String WRAP_OFF = "\033[?7l";
  private static final String WRAP_ON = "\033[?7h";
  private static final String ERASE_LINE_ABOVE = "\033[A\r\033[J";

  private final InputStream in;
  private volatile PrintStream err;
  private volatile @Nullable BackgroundOutput background;
  private final boolean isScreen;
  private final boolean attended;
  private final boolean hasKeyboard;
  private List<String> drawn = List.of();
  private long nextDrawNanos = System.nanoTime();

  /** {@code attended} if standard input is a terminal that this program has in the foreground. */
  public Terminal(InputStream in, OutputStream err, boolean isScreen, boolean attended) {
    this(in, err, isScreen, attended, false);
  }

  /** For the process's own standard input, whose keys can be read one by one. */
  public static Terminal ofProcess(
      InputStream in, OutputStream err, boolean isScreen, boolean attended) {
    return new Terminal(in, err, isScreen, attended, attended);
  }

  private Terminal(
      InputStream in, OutputStream err, boolean isScreen, boolean attended, boolean hasKeyboard) {
    this.hasKeyboard = hasKeyboard;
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
  public void warning(String message) {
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
  public void recordingEvent(Duration elapsed, boolean isWarning, String message) {
    say((isWarning ? "warning: " : "") + Formats.clock(elapsed) + "  " + message);
  }

  InputStream in() {
    return in;
  }

  /** Empty unless the keys come from a real terminal. */
  Optional<Keyboard> keyboard() {
    return hasKeyboard ? Keyboard.open() : Optional.empty();
  }

  /** From now on no caller waits for the terminal, except in {@link #clearStatus}. */
  public synchronized void writeInBackground() {
    background = new BackgroundOutput(err);
    err = new PrintStream(background, true, UTF_8);
  }

  public boolean isAttended() {
    return attended;
  }

  public void error(@Nullable String message) {
    clearStatus();
    say("error: " + message);
    drain();
  }

  /** Shows the lines, unless others were shown just now. */
  public synchronized void status(List<String> lines) {
    if (System.nanoTime() - nextDrawNanos < 0 || (background != null && background.isBehind())) {
      return;
    }
    nextDrawNanos = System.nanoTime() + (isScreen ? BETWEEN_DRAWS : BETWEEN_LOG_LINES).toNanos();
    if (isScreen) {
      redraw("", lines);
    } else {
      lines.forEach(this::say);
    }
  }

  /** Returns once the terminal has taken all output, so that a result can follow it. */
  public void clearStatus() {
    synchronized (this) {
      redraw("", List.of());
    }
    drain();
  }

  private void drain() {
    BackgroundOutput behind = background;
    if (behind != null) {
      behind.drain();
    }
  }

  public PrintWriter writer() {
    return new PrintWriter(new OutputStreamWriter(err, UTF_8), true);
  }

  /** Text from a device or a file must not be able to steer the terminal. */
  public static String printable(String text) {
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
