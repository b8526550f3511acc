package concord.cli.internal.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;

import concord.api.Attachment;
import concord.client.common.ConcordException;
import concord.client.people.Password;
import java.io.ByteArrayOutputStream;
import java.io.Console;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Reads passwords, passphrases and tokens: from a file, or unseen from the keyboard. Never from an
 * argument, which others can see.
 */
public final class Secrets {
  private static final int MAX_BYTES = 16_384;

  private final Terminal terminal;

  public Secrets(Terminal terminal) {
    this.terminal = terminal;
  }

  /** {@code option} is the one that names the file. */
  public Password existing(@Nullable Path file, String what, String option) {
    return Password.of(file != null ? firstLine(file) : typed(what, option));
  }

  /** When typed, it is asked for twice. */
  public Password fresh(@Nullable Path file, String what, String option) {
    if (file != null) {
      return Password.of(firstLine(file)).requireStrong();
    }
    String first = typed(what, option);
    Password password = Password.of(first).requireStrong();
    if (!first.equals(typed("The same again", option))) {
      throw new ConcordException("The two entries differ, so nothing was changed. Try again.");
    }
    return password;
  }

  /** Of standard input, if the file is "-". */
  public String firstLine(Path file) {
    try {
      if (file.toString().equals("-")) {
        return line(terminal.in());
      }
      if (!Files.exists(file)) {
        throw new ConcordException(
            "The file that should hold the secret does not exist. Name a file, or - for standard input.");
      }
      try (InputStream in = Files.newInputStream(file)) {
        return new Attachment(file.toString(), in.readNBytes(MAX_BYTES))
            .text()
            .lines()
            .findFirst()
            .orElse("");
      }
    } catch (IOException fault) {
      throw new UncheckedIOException(fault);
    }
  }

  private String typed(String what, String option) {
    if (!terminal.isAttended()) {
      throw new ConcordException(
          what + " is needed, and there is no terminal to ask at. Give " + option + " FILE.");
    }
    try (Keyboard unseen = terminal.keyboard().orElse(null)) {
      PrintWriter prompt = terminal.writer();
      prompt.append(what).append(": ").flush();
      if (unseen == null) {
        return Optional.ofNullable(System.console())
            .map(Console::readPassword)
            .map(String::new)
            .orElseThrow(
                () ->
                    new ConcordException(
                        "This terminal cannot hide typing. Give " + option + " FILE."));
      }
      String typed = unseen.line();
      prompt.println();
      return typed;
    } catch (IOException fault) {
      throw new UncheckedIOException(fault);
    }
  }

  /** Takes no more than the line, since another secret may follow. */
  private static String line(InputStream in) throws IOException {
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    for (int next = in.read();
        next >= 0 && next != '\n' && line.size() < MAX_BYTES;
        next = in.read()) {
      line.write(next);
    }
    return line.toString(UTF_8).replace("\r", "");
  }
}
