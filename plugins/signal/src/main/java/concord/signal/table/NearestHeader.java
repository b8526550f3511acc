package concord.signal.table;

import concord.api.UnreadableInputException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Explains a table that never began, by the line that came nearest to being its header. */
final class NearestHeader {
  private static final int LINES_TO_SEARCH = 200;

  private final WantedColumns wanted;
  private @Nullable Header nearest;
  private long nearestScore = -1;
  private int linesSeen;

  NearestHeader(WantedColumns wanted) {
    this.wanted = wanted;
  }

  void consider(String line) {
    if (linesSeen++ < LINES_TO_SEARCH) {
      Map<String, String> labelled = Labels.in(line);
      if (labelled.values().stream().filter(Cells::isData).count() > 1) {
        consider(new Header(List.copyOf(labelled.keySet())), true);
      }
      for (Delimiter delimiter : Delimiter.values()) {
        consider(new Header(delimiter.split(line)), !delimiter.isBlank());
      }
    }
  }

  /** Fails if lines were seen, and none of them had the wanted columns. */
  void explain() {
    Header header = nearest;
    List<String> absent = header == null ? List.of() : wanted.absentFrom(header);
    if (header == null || absent.isEmpty()) {
      return;
    }
    if (wanted.byName() && header.names().stream().noneMatch(Cells::isName)) {
      throw new UnreadableInputException(
          "there is no header line, so '%s' cannot be found. Give columns by position, counted from 1"
              .formatted(String.join("', '", absent)));
    }
    throw header.lacks(absent);
  }

  private void consider(Header header, boolean clearlyCut) {
    long found =
        wanted.columns().stream()
            .filter(column -> Header.position(column).isEmpty() && header.has(column))
            .count();
    long score =
        (clearlyCut && header.names().size() > 1 ? 1_000_000_000L : 0)
            + found * 1_000_000
            + header.names().stream().filter(Cells::isName).count();
    if (score > nearestScore) {
      nearest = header;
      nearestScore = score;
    }
  }
}
