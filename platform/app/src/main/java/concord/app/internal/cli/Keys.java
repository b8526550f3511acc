package concord.app.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.util.Optional;

/**
 * Single keys from the terminal, without Enter, while a recording runs. With no terminal in the
 * foreground, it hears nothing.
 */
final class Keys implements Closeable {
  private final Optional<TerminalMode> mode;

  Keys(boolean attended) {
    // Ctrl-Z and Ctrl-S would stall the recording, so they are switched off too.
    mode =
        attended
            ? Optional.of(
                new TerminalMode("-icanon", "-echo", "-ixon", "min", "1", "susp", "undef"))
            : Optional.empty();
  }

  /**
   * The keys pressed since the last call. Arrow and function keys end in letters, so nothing after
   * an escape counts. A terminal that has gone gives none.
   */
  String pressed() {
    try {
      int waiting = mode.isPresent() ? System.in.available() : 0;
      return new String(System.in.readNBytes(waiting), UTF_8).replaceFirst("(?s)\033.+", "");
    } catch (IOException gone) {
      return "";
    }
  }

  @Override
  public void close() {
    mode.ifPresent(TerminalMode::close);
  }
}
