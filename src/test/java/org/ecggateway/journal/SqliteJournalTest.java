package org.ecggateway.journal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.ecggateway.journal.sql.DataFolder;
import org.ecggateway.journal.sql.Database.Commit;
import org.ecggateway.journal.sql.JournalException;
import org.ecggateway.journal.sql.Sql;
import org.ecggateway.journal.sql.Sqlite;
import org.ecggateway.journal.stored.Delivery;
import org.ecggateway.journal.stored.MessageQuery;
import org.ecggateway.journal.stored.MessageStatus;
import org.ecggateway.journal.stored.StoredMessage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sqlite.ProgressHandler;

class SqliteJournalTest extends JournalContract {

  @TempDir Path folder;

  @Override
  Journal open(Duration lease) throws IOException {
    return Journal.sqlite(data(), lease);
  }

  private Path data() {
    return folder.resolve("a folder? 100% #1");
  }

  @Test
  void aMoveToPostgresKnowsEveryTable() {
    List<String> tables =
        journal.database.read(
            sql ->
                sql.list(
                    "select name from sqlite_schema where type = 'table' and name not like 'sqlite%' and name not like 'flyway%'",
                    row -> row.getString(1)));

    assertThat(JournalMove.TABLES)
        .extracting(JournalMove.Table::name)
        .containsExactlyInAnyOrderElementsOf(tables);
  }

  @Test
  void workInHandAtACrashIsTakenUpAtOnce() throws IOException {
    analysed("a", Entries.report("r1", "P1", "ehr"));
    store("b", "P1");
    assertThat(journal.deliveryQueue().claim("ehr")).isPresent();
    assertThat(journal.analysisQueue().claim(9)).isPresent();

    journal.close();
    journal = open(LEASE);

    assertThat(journal.deliveryQueue().claim("ehr")).isPresent();
    assertThat(journal.analysisQueue().claim(0)).as("for a worker that takes no suspect").isEmpty();
    assertThat(journal.analysisQueue().claim(1).orElseThrow().starts()).isEqualTo(2);
  }

  @Test
  void whatIsAskedTwiceASecondTakesNoMoreStepsInALargerJournal() {
    deliver(0, 10);
    stepsOfALook();
    long few = stepsOfALook();
    deliver(10, 100);

    assertThat(stepsOfALook()).isPositive().isEqualTo(few);
  }

  private void deliver(int from, int to) {
    for (int i = from; i < to; i++) {
      analysed("m" + i, Entries.report("r" + i, "P" + i, "ehr"));
      end("ehr", Delivery.State.DELIVERED, "HTTP 200");
    }
  }

  /** SQLite's own count. The pool gives one thread the same connection each time. */
  private long stepsOfALook() {
    AtomicInteger steps = new AtomicInteger();
    ProgressHandler counter =
        new ProgressHandler() {
          @Override
          protected int progress() {
            steps.incrementAndGet();
            return 0;
          }
        };
    journal.database.read(
        sql -> {
          ProgressHandler.setHandler(sql.connection(), 1, counter);
          return true;
        });
    journal.analysisQueue().backlog();
    journal.waiting().deliveries();
    journal.waiting().critical(Duration.ofMinutes(2));
    journal.reports().countHeld();
    journal.deliveries().countUnwithdrawn();
    journal.deliveryQueue().endedParked("ehr");
    journal.alerts().summary();
    journal.alerts().toEscalate(Instant.now());
    return steps.get();
  }

  @Test
  void aSecondGatewayCannotUseTheFolder() {
    assertThatThrownBy(() -> open(LEASE)).hasMessageContaining("Another gateway is using");
  }

  @Test
  void aJournalFromANewerReleaseIsRefused() throws SQLException {
    journal.close();
    try (Connection connection = Sqlite.connect(DataFolder.journalIn(data()))) {
      new Sql(connection, false)
          .update(
              "insert into flyway_schema_history (installed_rank, version, description, type, script,"
                  + " checksum, installed_by, execution_time, success) values (99, '99', 'x', 'SQL', 'V99__x.sql', 1, '', 1, 1)");
    }

    assertThatThrownBy(() -> open(LEASE))
        .hasMessageContaining("cannot be opened")
        .hasMessageContaining("99");
  }

  @Test
  void aWriteThatFailsTakesNoOtherOfItsGroupWithIt() throws Exception {
    AtomicInteger next = new AtomicInteger();
    try (Sqlite database = new Sqlite(folder.resolve("plain.db"))) {
      database.write(
          Commit.NOW, sql -> sql.update("create table t (n integer check (n % 5 <> 0))"));

      List<Boolean> stored =
          together(
              100,
              () -> {
                int n = next.incrementAndGet();
                try {
                  return database.write(
                          Commit.NOW, sql -> sql.update("insert into t values (?)", n))
                      == 1;
                } catch (JournalException e) {
                  return false;
                }
              });

      assertThat(stored).filteredOn(Boolean::booleanValue).hasSize(80);
      assertThat(database.read(sql -> sql.number("select count(*) from t")).orElseThrow())
          .isEqualTo(80);
      assertThat(database.write(Commit.SOON, sql -> sql.number("pragma synchronous")).orElseThrow())
          .as("FULL")
          .isEqualTo(2);
    }
  }

  @Test
  void retentionGivesTheSpaceBack() throws IOException {
    journal.inbox().store(Entries.message("big", "P1", new byte[12 << 20], MessageStatus.SKIPPED));

    journal.purge().unsent(Instant.now().plusSeconds(60));
    journal.close();

    assertThat(Files.size(DataFolder.journalIn(data()))).isLessThan(1 << 20);
  }

  @Test
  void aBackupOfAJournalInUseRestoresWithItsQueues() throws IOException {
    long id = analysed("a", Entries.report("r1", "P1", "ehr"));
    Path backup = folder.resolve("backup.db");

    assertThat(Backup.write(data(), backup)).isEqualTo(1);
    store("later", "P1");
    Backup.restore(backup, folder.resolve("restored"));

    try (Journal restored = Journal.sqlite(folder.resolve("restored"), LEASE)) {
      assertThat(restored.messages().search(MessageQuery.latest(9)))
          .extracting(StoredMessage::id, StoredMessage::status)
          .containsExactly(tuple(id, MessageStatus.HELD));
      assertThat(restored.restorations().held()).hasSize(1);
      assertThat(restored.deliveryQueue().claim("ehr")).isEmpty();
    }
  }

  @Test
  void aRestoreOverwritesNoJournalAndTakesNoOtherFile() throws IOException {
    Path backup = folder.resolve("backup.db");
    Backup.write(data(), backup);
    journal.close();
    Path text = Files.writeString(folder.resolve("notes.txt"), "not a database ".repeat(100));

    assertThatThrownBy(() -> Backup.restore(backup, data())).hasMessageContaining("has a journal");
    assertThatThrownBy(() -> Backup.restore(text, folder.resolve("new")))
        .hasMessageContaining("cannot be copied as a journal");
    assertThat(folder.resolve("new/journal.db")).doesNotExist();
  }
}
