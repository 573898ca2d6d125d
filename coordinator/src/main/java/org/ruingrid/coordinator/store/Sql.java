package org.ruingrid.coordinator.store;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Statements with bound arguments, on one connection. */
record Sql(Connection connection) {
  @FunctionalInterface
  interface RowReader<T> {
    T read(ResultSet row) throws SQLException;
  }

  @FunctionalInterface
  interface RowVisitor {
    void visit(ResultSet row) throws SQLException;
  }

  int update(String text, Object... arguments) throws SQLException {
    try (PreparedStatement statement = connection.prepareStatement(text)) {
      bind(statement, arguments);
      return statement.executeUpdate();
    }
  }

  void updateAll(String text, List<Object[]> rows) throws SQLException {
    try (PreparedStatement statement = connection.prepareStatement(text)) {
      for (Object[] row : rows) {
        bind(statement, row);
        statement.addBatch();
      }
      statement.executeBatch();
    }
  }

  void visit(RowVisitor visitor, String text, Object... arguments) throws SQLException {
    try (PreparedStatement statement = connection.prepareStatement(text)) {
      bind(statement, arguments);
      statement.setFetchSize(10_000);
      if (!statement.execute()) {
        return;
      }
      try (ResultSet rows = statement.getResultSet()) {
        while (rows.next()) {
          visitor.visit(rows);
        }
      }
    }
  }

  <T> List<T> list(RowReader<T> reader, String text, Object... arguments) throws SQLException {
    List<T> rows = new ArrayList<>();
    visit(row -> rows.add(reader.read(row)), text, arguments);
    return rows;
  }

  <T> Optional<T> first(RowReader<T> reader, String text, Object... arguments) throws SQLException {
    return list(reader, text, arguments).stream().findFirst();
  }

  private static void bind(PreparedStatement statement, Object[] arguments) throws SQLException {
    for (int i = 0; i < arguments.length; i++) {
      statement.setObject(i + 1, arguments[i]);
    }
  }
}
