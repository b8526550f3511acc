package concord.cli.internal.analysis;

import static concord.cli.internal.command.Options.ifGiven;

import concord.cli.internal.help.HelpGroup;
import concord.client.analysis.TableFile;
import concord.signal.table.DecimalMark;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How to read a user's table, for the commands that take one. */
@HelpGroup("For a table")
final class TableOptions {
  @Option(
      names = "--decimal",
      paramLabel = "MARK",
      description = "The decimal mark, point or comma, for numbers such as 1,234.")
  private DecimalMark decimal = DecimalMark.AUTO;

  @Option(
      names = "--sheet",
      paramLabel = "NAME",
      description = "The sheet of a workbook to read (default: the first).")
  private @Nullable String sheet;

  TableFile of(Path file) {
    return ifGiven(TableFile.of(file).withDecimalMark(decimal), sheet, TableFile::withSheet);
  }
}
