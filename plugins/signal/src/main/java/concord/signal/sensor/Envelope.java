package concord.signal.sensor;

import concord.signal.text.BadLineException;
import concord.signal.text.CountLines;
import concord.signal.text.Line;
import concord.signal.text.LineHandler;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Takes the tag and the checksum off a sensor line, and passes on what lies between. */
final class Envelope implements LineHandler {
  private static final String DELIMITERS = ",;|\t ";
  private static final Pattern LABELLED = Pattern.compile("\\w+ ?[=:\\[] ?-?\\d");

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
  public void preview(List<Line> lines) {
    table.preview(
        lines.stream()
            .filter(line -> isOurs(line.text()))
            .map(line -> line.withText(withoutTag(Checksum.without(line.text()))))
            .toList());
  }

  @Override
  public void stampedLine(Line line) throws BadLineException {
    line(line);
  }

  @Override
  public void line(Line line) throws BadLineException {
    String text = line.text();
    if (text.startsWith("#")) {
      table.line(line);
    } else if (isOurs(text)) {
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

  @Override
  public void interrupted() {
    checksummed = false;
    table.interrupted();
  }

  @Override
  public void finish() {
    table.finish();
  }

  private String contents(String text) throws BadLineException {
    boolean hasChecksum = Checksum.isOn(text.stripTrailing());
    String contents = withoutTag(hasChecksum ? Checksum.verify(text.stripTrailing()) : text);
    // Headers often go without a checksum, but a data line that lacks one has lost its end.
    if (!contents.isEmpty()
        && (!Character.isLetter(contents.charAt(0)) || LABELLED.matcher(contents).lookingAt())) {
      if (checksummed && !hasChecksum) {
        throw new BadLineException("no checksum, though earlier lines had one");
      }
      checksummed = hasChecksum;
    }
    return contents;
  }

  private String withoutTag(String text) {
    return tag.map(name -> text.substring(Math.min(text.length(), name.length() + 1))).orElse(text);
  }

  private boolean isOurs(String text) {
    return tag.map(
            name ->
                text.length() > name.length()
                    && text.startsWith(name)
                    && DELIMITERS.indexOf(text.charAt(name.length())) >= 0)
        .orElse(true);
  }
}
