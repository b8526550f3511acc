package concord.cli.internal.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;

/**
 * Single keys from the terminal, without Enter, while a recording runs. With no terminal in the
 * foreground, it hears nothing.
 */
public final class Keys implements Closeable {
  private final InputStream in;
  private final Optional<TerminalMode> mode;

  public Keys(Terminal terminal) {
    in = terminal.in();
    // Ctrl-Z and Ctrl-S would stall the recording, so they are switched off too.
    mode =
        terminal.isAttended()
            ? Optional.of(
                new TerminalMode("-icanon", "-echo", "-ixon", "min", "1", "susp", "undef"))
            : Optional.empty();
  }

  /**
   * The keys pressed since the last call. Arrow and function keys end in letters, so nothing after
   * an escape counts. A terminal that has gone gives none.
   */
  public String pressed() {
    if (mode.isEmpty()) {
      return "";
    }
    try {
      return new String(in.readNBytes(in.available()), UTF_8).replaceFirst("(?s)\033.+", "");
    } catch (IOException gone) {
      return "";
    }
  }

  @Override
  public void close() {
    mode.ifPresent(TerminalMode::close);
  }
}
