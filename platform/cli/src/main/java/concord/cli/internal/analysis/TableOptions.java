package concord.cli.internal.analysis;

import static concord.cli.internal.command.Options.ifGiven;

import concord.client.analysis.TableFile;
import concord.signal.table.DecimalMark;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How to read a user's table, for the commands that take one. */
final class TableOptions {
  @Option(
      names = "--decimal",
      paramLabel = "MARK",
      description = "point or comma, for numbers such as 1,234 that can be read two ways.")
  private DecimalMark decimal = DecimalMark.AUTO;

  @Option(
      names = "--sheet",
      paramLabel = "NAME",
      description = "The sheet of a workbook; the first by default.")
  private @Nullable String sheet;

  TableFile of(Path file) {
    return ifGiven(TableFile.of(file).withDecimalMark(decimal), sheet, TableFile::withSheet);
  }
}
