package concord.app.internal.cli;

import concord.common.internal.message.Notices;
import concord.common.internal.table.UserTable;
import concord.signal.table.DecimalMark;
import java.nio.file.Path;
import java.util.Optional;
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

  UserTable open(Path file, Notices notices) {
    return new UserTable(file, decimal, Optional.ofNullable(sheet), notices);
  }
}
