package concord.analysis.internal.index;

import concord.common.internal.message.RefusedException;
import concord.common.internal.table.Csv;
import concord.common.internal.text.Format;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.h2.api.ErrorCode;

/** A user's SQL, run on a read-only file by a user who may only select. */
final class UserQuery {
  private static final Set<Integer> NOT_A_QUERY =
      Set.of(
          ErrorCode.METHOD_ONLY_ALLOWED_FOR_QUERY,
          ErrorCode.DATABASE_IS_READ_ONLY,
          ErrorCode.NOT_ENOUGH_RIGHTS_FOR_1,
          ErrorCode.ADMIN_RIGHTS_REQUIRED);

  private UserQuery() {}

  static void run(IndexFile file, String query, Writer out) throws IOException {
    try (Connection connection = file.openReadOnly();
        Statement statement = connection.createStatement();
        ResultSet rows = statement.executeQuery(query)) {
      int columns = rows.getMetaData().getColumnCount();
      List<String> header = new ArrayList<>();
      for (int column = 1; column <= columns; column++) {
        header.add(rows.getMetaData().getColumnLabel(column));
      }
      Csv csv = new Csv(out, header);
      while (rows.next()) {
        List<String> cells = new ArrayList<>();
        for (int column = 1; column <= columns; column++) {
          cells.add(cell(rows, column));
        }
        csv.row(cells);
      }
      csv.flush();
    } catch (SQLException fault) {
      throw new RefusedException(
          NOT_A_QUERY.contains(fault.getErrorCode())
              ? "The index is read-only: only a query that reads its tables can be run."
              : "The query failed: "
                  + Sql.reason(fault)
                  + ". 'concord sql --help' lists the tables.",
          fault);
    }
  }

  private static String cell(ResultSet row, int column) throws SQLException {
    Object value = row.getObject(column);
    if (value instanceof Double number) {
      return Format.plain(number);
    } else if (value instanceof BigDecimal number) {
      return number.toPlainString();
    } else if (value instanceof OffsetDateTime time) {
      return time.toInstant().toString();
    }
    return value == null ? "" : row.getString(column);
  }
}
