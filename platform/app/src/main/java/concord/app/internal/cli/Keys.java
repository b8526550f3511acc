package concord.app.internal.cli;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.Closeable;
import java.io.IOException;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Single keys from the terminal, without Enter, while a recording runs. With no terminal in the
 * foreground, it hears nothing.
 */
final class Keys implements Closeable {
  private final Optional<String> savedMode;
  private final boolean attended;

  Keys(boolean attended) {
    this.attended = attended;
    savedMode = attended ? stty("-g") : Optional.empty();
    // Ctrl-Z and Ctrl-S would stall the recording, so they are switched off too.
    savedMode.ifPresent(any -> stty("-icanon", "-echo", "-ixon", "min", "1", "susp", "undef"));
  }

  /**
   * The keys pressed since the last call, in lower case. Arrow and function keys end in letters, so
   * nothing after an escape counts.
   */
  String pressed() throws IOException {
    int waiting = attended ? System.in.available() : 0;
    return waiting == 0
        ? ""
        : new String(System.in.readNBytes(waiting), US_ASCII)
            .replaceFirst("(?s)\033.*", "")
            .toLowerCase(Locale.ROOT);
  }

  @Override
  public void close() {
    savedMode.ifPresent(Keys::stty);
  }

  /** Where there is no stty, as on Windows, a key simply needs Enter after it. */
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
