package concord.report.internal.document;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A part of a document, which is shown only if something is added to it. All text is escaped. */
public final class Section {
  private final String title;
  private final List<Block> blocks = new ArrayList<>();
  private final List<Section> subsections = new ArrayList<>();

  /** A figure in large type. */
  public record Headline(String name, String value) {}

  /** The template tells the kinds apart by the names of their components. */
  sealed interface Block {}

  record Paragraph(String paragraph, String style) implements Block {}

  record Items(List<String> items, String style) implements Block {}

  record Headlines(List<Headline> headlines) implements Block {}

  record Figures(List<Figure> figures, String style) implements Block {}

  /** A table without a caption gets no number. */
  record Captioned(Table table, String caption) implements Block {}

  Section(String title) {
    this.title = title;
  }

  /** It follows all that is added to this section itself. Without a title it is this section. */
  public Section subsection(String subtitle) {
    if (subtitle.isEmpty()) {
      return this;
    }
    Section subsection = new Section(subtitle);
    subsections.add(subsection);
    return subsection;
  }

  public Section figure(String name, String svg, String caption) {
    return figure(new Figure(name, svg, caption, Optional.empty()));
  }

  public Section figure(Figure figure) {
    return figures("wide", List.of(figure));
  }

  /** {@code style} is {@code wide} or {@code abreast}. */
  public Section figures(String style, List<Figure> figures) {
    return add(!figures.isEmpty(), new Figures(figures, style));
  }

  public Section table(Table table) {
    return table("", table);
  }

  public Section table(String caption, Table table) {
    return add(!table.rows().isEmpty(), new Captioned(table, caption));
  }

  public Section text(String text) {
    return add(!text.isEmpty(), new Paragraph(text, "text"));
  }

  public Section note(String note) {
    return add(!note.isEmpty(), new Paragraph(note, "note"));
  }

  /** Text whose lines stay as they are. */
  public Section verbatim(String text) {
    return add(!text.isEmpty(), new Paragraph(text, "verbatim"));
  }

  public Section headlines(List<Headline> headlines) {
    return add(!headlines.isEmpty(), new Headlines(headlines));
  }

  public Section warnings(List<String> warnings) {
    return add(!warnings.isEmpty(), new Items(warnings, "warnings"));
  }

  public Section references(List<String> references) {
    return add(!references.isEmpty(), new Items(references, "references"));
  }

  String title() {
    return title;
  }

  List<Block> blocks() {
    return blocks;
  }

  List<Section> subsections() {
    return subsections.stream().filter(Section::hasContent).toList();
  }

  public boolean hasContent() {
    return !blocks.isEmpty() || !subsections().isEmpty();
  }

  Stream<Figure> allFigures() {
    return Stream.concat(
        blocks.stream()
            .flatMap(
                block -> block instanceof Figures some ? some.figures().stream() : Stream.empty()),
        subsections.stream().flatMap(Section::allFigures));
  }

  private Section add(boolean hasContent, Block block) {
    if (hasContent) {
      blocks.add(block);
    }
    return this;
  }
}
