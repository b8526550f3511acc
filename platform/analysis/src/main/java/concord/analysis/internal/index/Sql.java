package concord.analysis.internal.index;

import concord.common.internal.message.RefusedException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A thin wrapper around JDBC. A fault of the database becomes a {@link RefusedException}. */
final class Sql implements AutoCloseable {
  private static final int BATCH_ROWS = 2000;

  private final Connection connection;
  private boolean hasFailed;

  interface RowReader<T> {
    T read(ResultSet row) throws SQLException;
  }

  interface RowVisitor {
    void visit(ResultSet row) throws SQLException;
  }

  private interface Work {
    void run() throws SQLException;
  }

  Sql(Connection connection) {
    this.connection = connection;
  }

  void execute(String statement, @Nullable Object... parameters) {
    guarded(
        () -> {
          try (PreparedStatement prepared = connection.prepareStatement(statement)) {
            bind(prepared, parameters);
            prepared.execute();
          }
        });
  }

  /** Runs several statements that take no parameters. */
  void script(String statements) {
    guarded(
        () -> {
          try (Statement plain = connection.createStatement()) {
            plain.execute(statements);
          }
        });
  }

  void forEach(String query, RowVisitor visitor, Object... parameters) {
    guarded(
        () -> {
          try (PreparedStatement prepared = connection.prepareStatement(query)) {
            bind(prepared, parameters);
            try (ResultSet rows = prepared.executeQuery()) {
              while (rows.next()) {
                visitor.visit(rows);
              }
            }
          }
        });
  }

  <T> List<T> list(String query, RowReader<T> reader, Object... parameters) {
    List<T> all = new ArrayList<>();
    forEach(query, row -> all.add(reader.read(row)), parameters);
    return all;
  }

  /** Inserts rows that give every column of a table, in order. */
  Inserter into(String table, int columns) {
    try {
      return new Inserter(
          connection.prepareStatement(
              "INSERT INTO "
                  + table
                  + " VALUES ("
                  + String.join(", ", Collections.nCopies(columns, "?"))
                  + ")"));
    } catch (SQLException fault) {
      throw refusal(fault);
    }
  }

  /** SQL has null where Concord has NaN. */
  static @Nullable Double orNull(double value) {
    return Double.isNaN(value) ? null : value;
  }

  /** Whether any statement failed, after which the file must not be trusted. */
  boolean hasFailed() {
    return hasFailed;
  }

  void commit() {
    guarded(connection::commit);
  }

  @Override
  public void close() {
    guarded(connection::close);
  }

  private static void bind(PreparedStatement statement, @Nullable Object[] parameters)
      throws SQLException {
    for (int index = 0; index < parameters.length; index++) {
      statement.setObject(index + 1, parameters[index]);
    }
  }

  private void guarded(Work work) {
    try {
      work.run();
    } catch (SQLException fault) {
      hasFailed = true;
      throw refusal(fault);
    }
  }

  static RefusedException refusal(SQLException fault) {
    return new RefusedException(
        "The index could not be used: %s. No recording is harmed, and the next command rebuilds the index."
            .formatted(reason(fault)),
        fault);
  }

  /** H2's message without the statement and error code that it appends. */
  static String reason(SQLException fault) {
    return String.valueOf(fault.getMessage())
        .replaceFirst("(?s)(; SQL statement:.*| \\[\\d+-\\d+])$", "");
  }

  /** Commits as it goes, to keep transactions small. A half-filled index is never trusted. */
  final class Inserter implements AutoCloseable {
    private final PreparedStatement statement;
    private int pending;

    private Inserter(PreparedStatement statement) {
      this.statement = statement;
    }

    void add(@Nullable Object... values) {
      guarded(
          () -> {
            bind(statement, values);
            statement.executeUpdate();
            if (++pending % BATCH_ROWS == 0) {
              connection.commit();
            }
          });
    }

    @Override
    public void close() {
      guarded(statement::close);
    }
  }
}
