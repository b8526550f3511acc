package concord.client.analysis;

import static concord.client.internal.check.Arguments.requireNoNull;

import concord.client.common.Request;
import concord.signal.table.DecimalMark;
import java.nio.file.Path;
import java.util.Optional;

/** A user's table, as CSV, TSV or xlsx. */
public final class TableFile extends Request<TableFile> {

  private final Path path;
  private DecimalMark decimalMark = DecimalMark.AUTO;
  private Optional<String> sheet = Optional.empty();

  private TableFile(Path path) {
    super(TableFile.class);
    this.path = path;
  }

  public static TableFile of(Path path) {
    requireNoNull(path);
    return new TableFile(path);
  }

  /** Says how to read numbers such as 1,234, which can be read two ways. */
  public TableFile withDecimalMark(DecimalMark decimalMark) {
    requireNoNull(decimalMark);
    return with(copy -> copy.decimalMark = decimalMark);
  }

  /** The sheet of a workbook. The default is the first. */
  public TableFile withSheet(String sheet) {
    return with(copy -> copy.sheet = Optional.of(sheet));
  }

  public Path path() {
    return path;
  }

  public DecimalMark decimalMark() {
    return decimalMark;
  }

  public Optional<String> sheet() {
    return sheet;
  }
}
