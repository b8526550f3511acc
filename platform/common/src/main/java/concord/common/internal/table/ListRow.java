package concord.common.internal.table;

import concord.api.UnreadableInputException;
import concord.common.internal.message.RefusedException;
import concord.common.internal.text.Format;
import concord.signal.internal.time.WrittenTimes;
import concord.signal.table.Header;
import concord.signal.table.Row;
import concord.signal.table.RowHandler;
import java.io.IOException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A row of a list that a user keeps, such as one of subjects or of files.
 *
 * @param cells those that are not empty, by their columns' names in lower case, with '_' for blanks
 */
public record ListRow(long line, Map<String, String> cells) {
  private static final int MAX_ROWS = 10_000;

  /** Every row of a table that has the wanted columns. One that cannot be read is a fault. */
  public static List<ListRow> allIn(UserTable table, List<String> wanted, Faults faults)
      throws IOException {
    List<ListRow> rows = new ArrayList<>();
    table.read(
        wanted,
        new RowHandler() {
          private List<String> names = List.of();

          @Override
          public void header(Header header) {
            names =
                header.names().stream()
                    .map(
                        name ->
                            name.toLowerCase(Locale.ROOT)
                                .replaceAll("[^\\p{L}\\d-]+", "_")
                                .replaceAll("^_|_$", ""))
                    .toList();
            names.stream()
                .filter(name -> !name.isEmpty() && Collections.frequency(names, name) > 1)
                .findFirst()
                .ifPresent(
                    name -> {
                      throw new UnreadableInputException(
                          "two columns are named '" + name + "'. Remove or rename one");
                    });
          }

          @Override
          public void row(Row row) {
            if (rows.size() == MAX_ROWS) {
              throw new UnreadableInputException(
                  "it has more than " + Format.count(MAX_ROWS, "row") + ". Split it");
            }
            Map<String, String> cells = new LinkedHashMap<>();
            IntStream.range(0, names.size())
                .filter(at -> !row.isEmpty(at) && !names.get(at).isEmpty())
                .forEach(at -> cells.put(names.get(at), row.text(at)));
            rows.add(new ListRow(row.lineNumber(), cells));
          }
        },
        skipped -> faults.add(skipped.line(), "It cannot be read: " + skipped.reason() + "."));
    return rows;
  }

  public Optional<String> find(String column) {
    return Optional.ofNullable(cells.get(column));
  }

  public String get(String column) {
    return find(column).orElseThrow(() -> new RefusedException("It has no " + column + "."));
  }

  public Optional<LocalDate> date(String column) {
    return find(column)
        .map(
            text ->
                WrittenTimes.date(text)
                    .orElseThrow(
                        () ->
                            new RefusedException(
                                "The %s '%s' is not a date, or can be read in two ways. Write it as 2025-03-31."
                                    .formatted(column, text))));
  }

  /** A time of day alone is on {@code day}. */
  public Optional<LocalDateTime> dateAndTime(String column, Optional<LocalDate> day) {
    return find(column)
        .map(
            text ->
                WrittenTimes.dateAndTime(text, day)
                    .orElseThrow(
                        () ->
                            new RefusedException(
                                "The %s '%s' is not a date and time, or can be read in two ways. Write it as 2025-03-31 09:30:00."
                                    .formatted(column, text))));
  }
}
