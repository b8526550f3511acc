package concord.report.internal.document;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.samskivert.mustache.Mustache;
import concord.common.internal.io.Sha256;
import concord.common.internal.table.Csv;
import concord.report.internal.chart.Svg;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HexFormat;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Numbers a document's sections, figures and tables, and fills the template with them. It writes
 * one page.
 */
final class HtmlWriter {
  /** In all the figures' data together, which keeps the page below about 10 MB. */
  private static final int MAX_ROWS = 300_000;

  /** A table no longer than this is always included. */
  private static final int FEW_ROWS = 1_500;

  private final Document.Masthead masthead;
  private final boolean hasContents;
  private final IdentityHashMap<Figure.Data, String> dataIds = new IdentityHashMap<>();
  private final List<Dataset> datasets = new ArrayList<>();
  private final List<Part> parts = new ArrayList<>();
  private int figureCount;
  private int tableCount;
  private int rowCount;

  private record Page(
      Document.Masthead top,
      boolean hasContents,
      List<Part> parts,
      List<Dataset> datasets,
      String style,
      String script,
      String scriptHash) {}

  /** {@code level} is that of its heading, from 2; an empty {@code heading} is not shown. */
  private record Part(
      String anchor, int level, String heading, boolean beginsPage, List<Object> blocks) {}

  private record NumberedTable(Table table, String label, String caption) {}

  private record NumberedFigures(List<NumberedFigure> figures, String style) {}

  private record NumberedFigure(
      String name,
      String fileName,
      String svg,
      String label,
      String caption,
      String dataId,
      boolean hasTooMuchData) {}

  private record Dataset(String id, String csv) {}

  HtmlWriter(Document.Masthead masthead, boolean hasContents) {
    this.masthead = masthead;
    this.hasContents = hasContents;
  }

  String write(Section opening, List<Section> sections, List<Section> appendices)
      throws IOException {
    add(opening, "", "", 2, false);
    int number = 0;
    for (Section section : sections.stream().filter(Section::hasContent).toList()) {
      add(section, String.valueOf(++number), "", 2, hasContents && number == 1);
    }
    char letter = 'A';
    for (Section appendix : appendices.stream().filter(Section::hasContent).toList()) {
      add(appendix, String.valueOf(letter++), "Appendix ", 2, true);
    }
    String script = resource("save-figure.js");
    return Mustache.compiler()
        .emptyStringIsFalse(true)
        .compile(resource("report.html.mustache"))
        .execute(
            new Page(
                masthead,
                hasContents,
                parts,
                datasets,
                resource("report.css"),
                script,
                Base64.getEncoder().encodeToString(HexFormat.of().parseHex(Sha256.of(script)))));
  }

  private void add(Section section, String number, String prefix, int level, boolean beginsPage) {
    String heading =
        hasContents && !number.isEmpty()
            ? prefix + number + (prefix.isEmpty() ? " " : ": ") + section.title()
            : section.title();
    parts.add(
        new Part(
            "section-" + number,
            level,
            heading,
            beginsPage,
            section.blocks().stream().map(this::numbered).toList()));
    int inner = 0;
    for (Section subsection : section.subsections()) {
      add(subsection, number + "." + ++inner, "", level + 1, false);
    }
  }

  private Object numbered(Section.Block block) {
    if (block instanceof Section.Captioned table) {
      return new NumberedTable(
          table.table(), table.caption().isEmpty() ? "" : "Table " + ++tableCount, table.caption());
    }
    return block instanceof Section.Figures some
        ? new NumberedFigures(some.figures().stream().map(this::numbered).toList(), some.style())
        : block;
  }

  private NumberedFigure numbered(Figure figure) {
    String dataId =
        figure.data().map(data -> dataIds.computeIfAbsent(data, this::include)).orElse("");
    return new NumberedFigure(
        figure.name(),
        figure.fileName(),
        Svg.standalone(figure.svg(), masthead.simulated()),
        "Figure " + ++figureCount,
        figure.caption(),
        dataId,
        figure.data().isPresent() && dataId.isEmpty());
  }

  /** Gives the id under which the page holds the data; empty if there is no room. */
  private String include(Figure.Data data) {
    if (data.size() > FEW_ROWS && rowCount + data.size() > MAX_ROWS) {
      return "";
    }
    rowCount += data.size();
    StringWriter out = new StringWriter();
    Csv csv = new Csv(out, labelled(data.header(), "simulated"));
    IntStream.range(0, data.size())
        .forEach(row -> csv.row(labelled(data.row().apply(row), "true")));
    try {
      csv.flush();
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    String id = "data-" + (datasets.size() + 1);
    datasets.add(new Dataset(id, out.toString()));
    return id;
  }

  private List<String> labelled(List<String> cells, String ifSimulated) {
    return masthead.simulated()
        ? Stream.concat(cells.stream(), Stream.of(ifSimulated)).toList()
        : cells;
  }

  /** With the line ends that a browser hashes, however the file was checked out. */
  private static String resource(String name) throws IOException {
    try (InputStream in = requireNonNull(HtmlWriter.class.getResourceAsStream(name))) {
      return new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n");
    }
  }
}
