package org.ecggateway.journal;

import io.agroal.api.security.NamePrincipal;
import io.agroal.api.security.SimplePassword;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Optional;
import org.ecggateway.journal.Database.Commit;
import org.postgresql.Driver;

/** A journal that several gateways share. The server groups their commits by itself. */
final class Postgres extends Database {
  Postgres(String url, String user, String password) throws SQLException {
    super(
        url,
        Driver.class,
        true,
        connections ->
            connections
                .principal(new NamePrincipal(user))
                .credential(new SimplePassword(password))
                // An acknowledgement must not rest on the default of a database or a role. Only
                // "off" is overruled, as the other values all sync, and some also wait for a
                // standby.
                .initialSql(
                    "select set_config('synchronous_commit', 'on', false) where current_setting('synchronous_commit') = 'off'")
                .jdbcProperty("ApplicationName", "ecg-gateway")
                .jdbcProperty("logServerErrorDetail", "false")
                .jdbcProperty("socketTimeout", "120")
                .jdbcProperty("tcpKeepAlive", "true"));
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

  /** What keeps this user from writing, or from making the tables that a migration adds. */
  Optional<String> fault() {
    return read(sql ->
            sql.first(
"""
select case
  when current_setting('transaction_read_only') = 'on' then 'The database is read-only'
  when to_regclass('message') is not null then
    case when has_table_privilege('message', 'insert') then '' else 'This user may not write to its tables' end
  when has_schema_privilege(current_schema(), 'create') then ''
  else 'This user may not create tables. Make it the owner of the database' end
""",
                row -> row.getString(1)))
        .filter(fault -> !fault.isEmpty());
  }

  private static void rollBack(Connection connection, Throwable cause) {
    try {
      connection.rollback();
    } catch (SQLException e) {
      cause.addSuppressed(e);
    }
  }
}
