package org.ecggateway.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import org.ecggateway.journal.Journal;
import org.ecggateway.testing.PostgresCluster;
import org.ecggateway.testing.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LargeJournalIT {
  private static final int MEGABYTES = 100;
  @TempDir Path folder;

  @Test
  void aJournalThatIsLargerThanTheHeapMovesWhole() throws IOException, SQLException {
    PostgresCluster cluster = PostgresCluster.shared();
    String database = cluster.newDatabase();
    Path config = Files.writeString(folder.resolve("gateway.yaml"), cluster.yaml(database));
    Path data = folder.resolve("data");
    Journal.sqlite(data, Duration.ZERO).close();
    try (Connection sqlite =
            DriverManager.getConnection("jdbc:sqlite:" + data.resolve("journal.db"));
        Statement sql = sqlite.createStatement()) {
      sql.executeUpdate(
          """
          insert into message (received_at, door, address, identity, digest, size, status, words)
          values (1, 'dicom', '', 'holter', 'digest', %d, 'SKIPPED', '')
          """
              .formatted(MEGABYTES << 20));
      for (int seq = 0; seq < MEGABYTES; seq++) {
        sql.executeUpdate("insert into message_part values (1, " + seq + ", zeroblob(1 << 20))");
      }
    }
    ProcessBuilder move =
        new ProcessBuilder(Run.LAUNCHER, "journal", "move", "--config=" + config, "--data=" + data);
    move.environment().put("JAVA_OPTS", "-Xmx80m");

    Run run = Run.of(move);

    assertThat(run.status()).as(run.err()).isZero();
    try (Connection postgres =
            DriverManager.getConnection(cluster.url(database), PostgresCluster.USER, "");
        Statement sql = postgres.createStatement();
        ResultSet size = sql.executeQuery("select sum(length(bytes)) from message_part")) {
      assertThat(size.next()).isTrue();
      assertThat(size.getLong(1)).isEqualTo((long) MEGABYTES << 20);
    }
  }
}
