package concord.report.internal.document;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.samskivert.mustache.Mustache;
import concord.report.internal.chart.Chart;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A report as sections of figures, tables and text: one HTML file that needs nothing else. All but
 * the figures, which escape their own text, is escaped.
 */
public final class Document {
  /** Begins every page and figure, and so tells one from a file that must not be replaced. */
  public static final String FIRST_LINE = "<!-- Made by Concord -->\n";

  private final Masthead masthead;
  private final List<Section> sections = new ArrayList<>();

  /**
   * What stands at the top and the foot.
   *
   * @param command one that gives the same figures again
   */
  public record Imprint(String title, String version, String written, String command) {}

  public record Headline(String name, String value) {}

  public record Masthead(
      Imprint imprint,
      String heading,
      String size,
      boolean simulated,
      List<Headline> headlines,
      String summary,
      List<String> warnings) {}

  /** {@code name} is also that of its file. */
  public record Figure(String name, String svg, String caption) {}

  /** Just one of its parts is present. */
  record Block(
      List<Figure> figures, String layout, @Nullable Table table, String text, String note) {}

  /** Shown only if something is added to it. */
  public record Section(String title, List<Block> blocks) {
    public Section figure(String name, String svg, String caption) {
      return figures("wide", List.of(new Figure(name, svg, caption)));
    }

    public Section figures(String layout, List<Figure> figures) {
      return add(!figures.isEmpty(), new Block(figures, layout, null, "", ""));
    }

    public Section table(Table table) {
      return add(!table.rows().isEmpty(), new Block(List.of(), "", table, "", ""));
    }

    public Section text(String text) {
      return add(!text.isEmpty(), new Block(List.of(), "", null, text, ""));
    }

    public Section note(String note) {
      return add(!note.isEmpty(), new Block(List.of(), "", null, "", note));
    }

    private Section add(boolean hasContent, Block block) {
      if (hasContent) {
        blocks.add(block);
      }
      return this;
    }
  }

  private record Page(Masthead top, List<Section> sections) {}

  public Document(Masthead masthead) {
    this.masthead = masthead;
  }

  public Section section(String title) {
    Section section = new Section(title, new ArrayList<>());
    sections.add(section);
    return section;
  }

  public String html() throws IOException {
    try (Reader template =
        new InputStreamReader(
            requireNonNull(Document.class.getResourceAsStream("report.html.mustache")), UTF_8)) {
      return FIRST_LINE
          + Mustache.compiler()
              .emptyStringIsFalse(true)
              .compile(template)
              .execute(
                  new Page(
                      masthead,
                      sections.stream().filter(section -> !section.blocks().isEmpty()).toList()));
    }
  }

  /** Each figure as a file of its own, by that file's name. */
  public Map<String, String> svgFiles() {
    Map<String, String> files = new LinkedHashMap<>();
    sections.stream()
        .flatMap(section -> section.blocks().stream())
        .flatMap(block -> block.figures().stream())
        .forEach(
            figure ->
                files.put(
                    figure.name().replaceAll("[^\\w.-]", "_") + ".svg",
                    FIRST_LINE + Chart.standalone(figure.svg(), masthead.simulated())));
    return files;
  }
}
