package concord.common.internal.table;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.Flushable;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Writes CSV in which text stays text when a spreadsheet opens it. */
public final class Csv implements Flushable {
  private static final Pattern NUMBER = Pattern.compile("[-+]?\\d+(\\.\\d+)?([eE][-+]?\\d+)?");

  /** Times of one width sort as text, and R and pandas read them with one format. */
  private static final DateTimeFormatter TIME =
      new DateTimeFormatterBuilder().appendInstant(6).toFormatter(Locale.ROOT);

  private final CsvWriter writer;

  public Csv(Writer out, List<String> header) {
    writer = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
    row(header);
  }

  /** Writes the rows of a table. */
  public interface Rows {
    void writeTo(Csv csv) throws IOException;
  }

  /** {@code header} is the columns' names, with commas between. */
  public static void write(Path file, String header, Rows rows) throws IOException {
    try (Writer out = Files.newBufferedWriter(file)) {
      Csv csv = new Csv(out, List.of(header.split(",")));
      rows.writeTo(csv);
      csv.flush();
    }
  }

  public static String time(Instant time) {
    return TIME.format(time);
  }

  public void row(String... cells) {
    String[] safe = new String[cells.length];
    Arrays.setAll(safe, at -> defused(cells[at]));
    writer.writeRecord(safe);
  }

  public void row(List<String> cells) {
    row(cells.toArray(String[]::new));
  }

  @Override
  public void flush() throws IOException {
    writer.flush();
  }

  private static String defused(String cell) {
    boolean formula = !cell.isEmpty() && "=+-@\t\r".indexOf(cell.charAt(0)) >= 0;
    return formula && !NUMBER.matcher(cell).matches() ? "'" + cell : cell;
  }
}
