package org.ecggateway.journal;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.Map;
import org.postgresql.Driver;

/** A journal that several gateways share. The server groups their commits by itself. */
final class Postgres extends Database {
  Postgres(String url, String user, String password) throws SQLException {
    super(
        url,
        Driver.class,
        Map.of(
            "user", user,
            "password", password,
            "ApplicationName", "ecg-gateway",
            "logServerErrorDetail", "false",
            "socketTimeout", "120",
            "tcpKeepAlive", "true"),
        true);
  }

  @Override
  <T> T write(Commit commit, Work<T> work) {
    try (Connection connection = pool.getConnection()) {
      connection.setAutoCommit(false);
      try {
        T result = work.run(new Sql(connection, true));
        connection.commit();
        return result;
      } catch (SQLException | RuntimeException | Error e) {
        rollBack(connection, e);
        throw e;
      }
    } catch (SQLException e) {
      throw JournalException.of(e);
    }
  }

  private static void rollBack(Connection connection, Throwable cause) {
    try {
      connection.rollback();
    } catch (SQLException e) {
      cause.addSuppressed(e);
    }
  }
}
