package concord.cli.internal.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOError;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jline.terminal.Attributes;
import org.jline.terminal.TerminalBuilder;
import org.jline.utils.NonBlockingReader;

/**
 * The terminal on standard input, set to give each key at once and without echo. Closing undoes
 * that, as does Ctrl-C.
 */
final class Keyboard implements Closeable {

  /** Ctrl-D. */
  private static final int END_OF_INPUT = 4;

  private final org.jline.terminal.Terminal terminal;
  private final Attributes saved;
  private final Thread restorer = new Thread(this::restore, "restore terminal");

  private Keyboard(org.jline.terminal.Terminal terminal) {
    this.terminal = terminal;
    this.saved = terminal.getAttributes();
    Runtime.getRuntime().addShutdownHook(restorer);
    Attributes single = new Attributes(saved);
    single.setLocalFlag(Attributes.LocalFlag.ICANON, false);
    single.setLocalFlag(Attributes.LocalFlag.ECHO, false);
    single.setControlChar(Attributes.ControlChar.VMIN, 1);
    single.setControlChar(Attributes.ControlChar.VTIME, 0);
    // Ctrl-S and Ctrl-Z would stall a recording's display, or the recording itself.
    single.setInputFlag(Attributes.InputFlag.IXON, false);
    single.setControlChar(Attributes.ControlChar.VSUSP, 0);
    terminal.setAttributes(single);
  }

  /** Empty if standard input is no terminal that JLine can drive. */
  static Optional<Keyboard> open() {
    System.getProperties()
        .putIfAbsent(
            "library.jline.path",
            Path.of(System.getProperty("concord.home", "."), "native", "org", "jline", "nativ")
                .toString());
    try {
      return Optional.of(
          new Keyboard(
              TerminalBuilder.builder()
                  .system(true)
                  .provider("jni")
                  .type("ansi")
                  .encoding(UTF_8)
                  .systemOutput(TerminalBuilder.SystemOutput.SysErrOrSysOut)
                  .nativeSignals(false)
                  .dumb(false)
                  .build()));
    } catch (IOException | RuntimeException | LinkageError | IOError unavailable) {
      return Optional.empty();
    }
  }

  /** The keys pressed since the last call. It does not wait. */
  String pressed() throws IOException {
    StringBuilder keys = new StringBuilder();
    for (int key = read(1); key >= 0; key = read(1)) {
      keys.append(key == '\r' ? '\n' : (char) key);
    }
    return keys.toString();
  }

  /** Waits for a line, which can be corrected with the backspace key. */
  String line() throws IOException {
    StringBuilder line = new StringBuilder();
    for (int key = nextKey();
        key >= 0 && key != '\n' && key != '\r' && key != END_OF_INPUT;
        key = nextKey()) {
      if (key == '\b' || key == '\177') {
        line.setLength(line.isEmpty() ? 0 : line.offsetByCodePoints(line.length(), -1));
      } else {
        line.append((char) key);
      }
    }
    return line.toString();
  }

  /** In short waits, since the terminal cannot be closed at Ctrl-C while a read is under way. */
  private int nextKey() throws IOException {
    int key;
    do {
      key = read(50);
    } while (key == NonBlockingReader.READ_EXPIRED);
    return key;
  }

  /**
   * Ctrl-C closes the terminal under the reader. That is no fault and no end of a line: no more
   * keys come.
   */
  private int read(long millis) throws IOException {
    try {
      int key = terminal.reader().read(millis);
      if (key != NonBlockingReader.EOF || !isShuttingDown()) {
        return key;
      }
    } catch (IOException | IllegalStateException closed) {
      if (!isShuttingDown()) {
        throw closed;
      }
    }
    LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(millis));
    return NonBlockingReader.READ_EXPIRED;
  }

  /** Java tells this only by refusing changes to its hooks. */
  private static boolean isShuttingDown() {
    try {
      Runtime.getRuntime().removeShutdownHook(new Thread(() -> {}));
      return false;
    } catch (IllegalStateException shuttingDown) {
      return true;
    }
  }

  private void restore() {
    try {
      terminal.setAttributes(saved);
      terminal.close();
    } catch (IOException | RuntimeException | IOError gone) {
      // A terminal that was closed needs no settings.
    }
  }

  @Override
  public void close() {
    restore();
    try {
      Runtime.getRuntime().removeShutdownHook(restorer);
    } catch (IllegalStateException shuttingDown) {
      // The hook is running, and does the same.
    }
  }
}
