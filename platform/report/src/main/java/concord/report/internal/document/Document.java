package concord.report.internal.document;

import concord.report.internal.chart.Svg;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A report as sections of figures, tables and text: one HTML file that needs nothing else. */
public final class Document {
  /** Begins every page and figure, and so tells one from a file that must not be replaced. */
  public static final String FIRST_LINE = "<!-- Made by Concord -->\n";

  private final Masthead masthead;
  private final boolean hasContents;
  private final Section opening = new Section("");
  private final List<Section> sections = new ArrayList<>();
  private final List<Section> appendices = new ArrayList<>();

  /**
   * What stands at the top and the foot.
   *
   * @param command one that gives the same figures again
   */
  public record Imprint(String title, String version, String written, String command) {}

  /**
   * The head of the first page.
   *
   * @param standing whether the analysis was planned; may be empty
   */
  public record Masthead(
      Imprint imprint, String heading, String size, boolean simulated, String standing) {}

  /** A document with contents also numbers its sections. */
  public Document(Masthead masthead, boolean hasContents) {
    this.masthead = masthead;
    this.hasContents = hasContents;
  }

  /** What comes before the first section. */
  public Section opening() {
    return opening;
  }

  public Section section(String title) {
    sections.add(new Section(title));
    return sections.get(sections.size() - 1);
  }

  public Section appendix(String title) {
    appendices.add(new Section(title));
    return appendices.get(appendices.size() - 1);
  }

  public String html() throws IOException {
    return FIRST_LINE + new HtmlWriter(masthead, hasContents).write(opening, sections, appendices);
  }

  /** Each figure as a file of its own, by that file's name. */
  public Map<String, String> svgFiles() {
    Map<String, String> files = new LinkedHashMap<>();
    Stream.concat(sections.stream(), appendices.stream())
        .flatMap(Section::allFigures)
        .forEach(
            figure ->
                files.put(
                    figure.fileName() + ".svg",
                    FIRST_LINE + Svg.standalone(figure.svg(), masthead.simulated())));
    return files;
  }
}
