package concord.signal.sensor;

import concord.signal.text.BadLineException;
import concord.signal.text.CountLines;
import concord.signal.text.Line;
import concord.signal.text.LineHandler;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Takes the tag and the checksum off a sensor line, and passes on what lies between. */
final class Envelope implements LineHandler {
  private static final String DELIMITERS = ",;|\t ";

  private final Optional<String> tag;

  private final LineHandler table;
  private final Runnable lineLost;
  private boolean checksummed;

  Envelope(Optional<String> tag, LineHandler table, Runnable lineLost) {
    this.tag = tag;

    this.table = table;
    this.lineLost = lineLost;
  }

  @Override
  public void line(Line line) throws BadLineException {
    String text = line.text();

    if (text.startsWith("#")) {
      table.line(line);
    } else if (tag.isEmpty() || startsWithField(text, tag.get())) {
      try {
        table.line(line.withText(contents(text)));
      } catch (BadLineException bad) {
        lineLost.run();
        throw bad;
      }
    }
  }

  @Override
  public CountLines.@Nullable Shape expected() {
    return tag.isEmpty() && !checksummed ? table.expected() : null;
  }

  @Override
  public void counts(CountLines lines, int row) throws BadLineException {
    try {
      table.counts(lines, row);
    } catch (BadLineException bad) {
      lineLost.run();
      throw bad;
    }
  }

  private String contents(String text) throws BadLineException {
    boolean hasChecksum = Checksum.isOn(text.stripTrailing());
    String body = hasChecksum ? Checksum.verify(text.stripTrailing()) : text;
    String contents = tag.map(name -> body.substring(name.length() + 1)).orElse(body);
    if (!contents.isEmpty() && !Character.isLetter(contents.charAt(0))) {
      // Headers often go without a checksum, but a data line that lacks one has lost its end.
      if (checksummed && !hasChecksum) {
        throw new BadLineException("no checksum, though earlier lines had one");
      }
      checksummed = hasChecksum;
    }
    return contents;
  }

  private static boolean startsWithField(String text, String field) {
    return text.length() > field.length()
        && text.startsWith(field)
        && DELIMITERS.indexOf(text.charAt(field.length())) >= 0;
  }

  @Override
  public void interrupted() {
    checksummed = false;
    table.interrupted();
  }

  @Override
  public void finish() {
    table.finish();
  }
}
