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
  private final Terminal terminal;
  private final Optional<Keyboard> keyboard;

  public Keys(Terminal terminal) {
    this.terminal = terminal;
    this.keyboard = terminal.keyboard();
  }

  /**
   * The keys pressed since the last call. Arrow and function keys end in letters, so nothing after
   * an escape counts. A terminal that has gone gives none.
   */
  public String pressed() {
    if (!terminal.isAttended()) {
      return "";
    }
    try {
      InputStream in = terminal.in();
      String keys =
          keyboard.isPresent()
              ? keyboard.get().pressed()
              : new String(in.readNBytes(in.available()), UTF_8);
      return keys.replaceFirst("(?s)\033.+", "");
    } catch (IOException gone) {
      return "";
    }
  }

  @Override
  public void close() {
    keyboard.ifPresent(Keyboard::close);
  }
}
