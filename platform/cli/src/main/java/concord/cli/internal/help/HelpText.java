package concord.cli.internal.help;

/**
 * Text for a terminal of 80 columns. Unlike picocli's, its lines never break inside a name such as
 * study.toml.
 */
final class HelpText {
  private static final int WIDTH = 80;

  private final StringBuilder text = new StringBuilder();

  /** After an empty line. A line that fits stays as it is. */
  HelpText paragraph(String paragraph) {
    text.append(text.isEmpty() ? "" : "\n");
    paragraph.lines().forEach(line -> wrap("", line, 0));
    return this;
  }

  /** A term, and its explanation from a column on. A long term gets a line of its own. */
  HelpText entry(String term, String explanation, int column) {
    if (term.length() + 2 > column) {
      text.append(term).append('\n');
      wrap(" ".repeat(column), explanation, column);
    } else {
      wrap(term + " ".repeat(column - term.length()), explanation, column);
    }
    return this;
  }

  @Override
  public String toString() {
    return text.toString();
  }

  private void wrap(String start, String words, int indent) {
    String line = start + words;
    while (line.length() > WIDTH && line.lastIndexOf(' ', WIDTH) > indent) {
      int end = line.lastIndexOf(' ', WIDTH);
      text.append(line, 0, end).append('\n');
      line = " ".repeat(indent) + line.substring(end + 1);
    }
    text.append(line).append('\n');
  }
}
