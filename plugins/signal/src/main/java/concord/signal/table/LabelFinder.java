package concord.signal.table;

import concord.signal.text.Line;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Recognises a table whose lines label their values. */
final class LabelFinder {
  private static final int LINES_TO_JUDGE_BY = 200;
  private static final int MAX_LABELS = 64;

  private final WantedColumns wanted;
  private boolean hasPreview;
  private List<String> previewed = List.of();

  LabelFinder(WantedColumns wanted) {
    this.wanted = wanted;
  }

  /** Most of a file's lines must have labels, and a label that comes only once is noise. */
  void preview(List<Line> lines) {
    Map<String, Integer> counts = new LinkedHashMap<>();
    int labelled = 0;
    int step = 1 + lines.size() / LINES_TO_JUDGE_BY;
    for (int at = 0; at < lines.size(); at += step) {
      Map<String, String> values = Labels.in(lines.get(at).text());
      if (values.values().stream().anyMatch(Cells::isData)
          && !Preamble.isProperty(lines.get(at).text())) {
        labelled++;
        values.keySet().forEach(label -> counts.merge(label, 1, Integer::sum));
      }
    }
    int least = Math.min(2, labelled);
    hasPreview = true;
    previewed =
        2 * labelled * step < lines.size()
            ? List.of()
            : counts.keySet().stream()
                .filter(label -> counts.getOrDefault(label, 0) >= least)
                .limit(MAX_LABELS)
                .toList();
  }

  /** The table's labels, if this line is one of its rows. Positions count cells, and not labels. */
  Optional<Labels> asRow(Line line) {
    if ((hasPreview && previewed.isEmpty()) || !(wanted.byName() || wanted.columns().isEmpty())) {
      return Optional.empty();
    }
    Labels labels =
        new Labels(hasPreview ? previewed : List.copyOf(Labels.in(line.text()).keySet()));
    Header header = new Header(labels.names());
    List<String> cells = labels.cells(line);
    return wanted.areIn(header)
            && IntStream.of(wanted.indexesIn(header)).mapToObj(cells::get).anyMatch(Cells::isData)
        ? Optional.of(labels)
        : Optional.empty();
  }
}
