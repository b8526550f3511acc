package concord.cli.internal.terminal;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.Closeable;
import java.io.IOException;
import java.util.Optional;
import java.util.stream.Stream;

/** Settings of the terminal on standard input, which are undone on closing, and on Ctrl-C. */
final class TerminalMode implements Closeable {
  private final Optional<String> saved = stty("-g");
  private final Thread restore =
      new Thread(() -> saved.ifPresent(TerminalMode::stty), "restore terminal");

  TerminalMode(String... settings) {
    if (saved.isPresent()) {
      Runtime.getRuntime().addShutdownHook(restore);
      stty(settings);
    }
  }

  /** False where there is no stty, as on Windows. */
  boolean isSet() {
    return saved.isPresent();
  }

  @Override
  public void close() {
    saved.ifPresent(TerminalMode::stty);
    try {
      Runtime.getRuntime().removeShutdownHook(restore);
    } catch (IllegalStateException shuttingDown) {
      // The hook is running, and does the same.
    }
  }

  private static Optional<String> stty(String... arguments) {
    try {
      Process stty =
          new ProcessBuilder(Stream.concat(Stream.of("stty"), Stream.of(arguments)).toList())
              .redirectInput(ProcessBuilder.Redirect.INHERIT)
              .redirectError(ProcessBuilder.Redirect.DISCARD)
              .start();
      return Optional.of(new String(stty.getInputStream().readAllBytes(), US_ASCII).strip())
          .filter(output -> !output.isEmpty());
    } catch (IOException absent) {
      return Optional.empty();
    }
  }
}
