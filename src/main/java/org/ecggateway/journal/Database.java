package org.ecggateway.journal;

import io.agroal.api.AgroalDataSource;
import io.agroal.api.configuration.AgroalConnectionPoolConfiguration.ConnectionValidator;
import io.agroal.api.configuration.supplier.AgroalConnectionFactoryConfigurationSupplier;
import io.agroal.api.configuration.supplier.AgroalDataSourceConfigurationSupplier;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.function.Consumer;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;

/** Transactions on one of the two databases. */
abstract class Database implements AutoCloseable {
  /** A transaction's body. It may be run twice, so it touches nothing but the database. */
  interface Work<T> {
    T run(Sql sql) throws SQLException;
  }

  /** How a write reaches the disk. Each of them survives the death of the process. */
  enum Commit {
    /** Synced at once, because somebody is waiting for an answer. */
    NOW,
    /** Synced before it returns, but it may wait a moment to share another write's sync. */
    SOON,
    /** Not synced: after a power cut it does not matter. */
    UNSYNCED
  }

  final AgroalDataSource pool;
  private final boolean postgres;

  Database(
      String url,
      Class<?> driver,
      boolean postgres,
      Consumer<AgroalConnectionFactoryConfigurationSupplier> more)
      throws SQLException {
    this.postgres = postgres;
    AgroalDataSourceConfigurationSupplier settings = new AgroalDataSourceConfigurationSupplier();
    AgroalConnectionFactoryConfigurationSupplier connections =
        settings
            .connectionPoolConfiguration()
            .maxSize(postgres ? 20 : 8)
            .acquisitionTimeout(Duration.ofSeconds(10))
            .connectionValidator(ConnectionValidator.defaultValidator())
            .idleValidationTimeout(Duration.ofSeconds(postgres ? 1 : 0))
            .exceptionSorter(failure -> postgres)
            .connectionFactoryConfiguration()
            .jdbcUrl(url)
            .connectionProviderClass(driver)
            .trackJdbcResources(false);
    more.accept(connections);
    pool = AgroalDataSource.from(settings);
  }

  abstract <T> T write(Commit commit, Work<T> work);

  final <T> T read(Work<T> work) {
    try (Connection connection = pool.getConnection()) {
      return work.run(reader(connection));
    } catch (SQLException e) {
      throw JournalException.of(e);
    }
  }

  Sql reader(Connection connection) throws SQLException {
    return new Sql(connection, postgres);
  }

  /** Gives the space of deleted rows back to the file system, where that is not automatic. */
  void shrink() {}

  final void migrate() {
    try {
      Flyway.configure(Database.class.getClassLoader())
          .dataSource(pool)
          .locations("classpath:db/" + (postgres ? "postgresql" : "sqlite"))
          .javaMigrations(new SearchWordsMigration())
          .failOnMissingLocations(true)
          // So that an older gateway refuses a journal that a newer one has changed.
          .ignoreMigrationPatterns(new String[0])
          .load()
          .migrate();
    } catch (FlywayException e) {
      close();
      Throwable cause = e.getCause() instanceof SQLException fault ? fault : e;
      throw new JournalException("The journal cannot be opened: " + cause.getMessage(), e);
    }
  }

  @Override
  public void close() {
    pool.close();
  }
}
