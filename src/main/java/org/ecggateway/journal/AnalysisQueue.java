package org.ecggateway.journal;

import java.time.Instant;
import java.util.Optional;
import org.ecggateway.journal.Database.Commit;

/** The messages that wait for analysis. */
public final class AnalysisQueue {
  private static final String DUE =
      "select message from analysis where due_at <= ? order by due_at, message limit 1";

  private final Database database;
  private final Leases leases;

  /**
   * A message in hand.
   *
   * @param starts how often its analysis has begun, this time included; the others never ended
   */
  public record Claim(StoredMessage message, int starts) {}

  AnalysisQueue(Database database, Leases leases) {
    this.database = database;
    this.leases = leases;
  }

  /** Takes the message that has waited longest. {@link #drop} must follow. */
  public Optional<Claim> claim() {
    // Reading first keeps idle workers away from the writer.
    if (database.read(sql -> sql.number(DUE, Instant.now())).isEmpty()) {
      return Optional.empty();
    }
    Optional<Claim> claimed =
        database.write(
            Commit.UNSYNCED,
            sql ->
                sql.first(
                    "update analysis set owner = ?, due_at = ?, starts = starts + 1 where message = ("
                        + DUE
                        + sql.skipLocked()
                        + ") returning message, starts",
                    row ->
                        new Claim(Messages.find(sql, row.getLong(1)).orElseThrow(), row.getInt(2)),
                    leases.owner,
                    leases.end(),
                    Instant.now()));
    claimed.ifPresent(claim -> leases.analyses.add(claim.message().id()));
    return claimed;
  }

  /**
   * Stores the reports and their deliveries and ends the claim, in one transaction.
   *
   * @return the message's new status; none if another gateway has taken it over
   */
  public Optional<MessageStatus> finish(Claim claim, Result result) {
    long id = claim.message().id();
    ResultWriter writer = new ResultWriter(claim.message(), result);
    return database.write(
        Commit.SOON,
        sql ->
            sql.update("delete from analysis where message = ? and owner = ?", id, leases.owner)
                    == 0
                ? Optional.empty()
                : Optional.of(writer.write(sql)));
  }

  /** Hands a message back untouched, to be taken again at that time. */
  public void postpone(Claim claim, Instant until) {
    database.write(
        Commit.UNSYNCED,
        sql ->
            sql.update(
                "update analysis set owner = null, due_at = ?, starts = starts - 1 where message = ? and owner = ?",
                until,
                claim.message().id(),
                leases.owner));
  }

  /** Stops renewing the lease. If the claim was not finished, the message comes due again. */
  public void drop(Claim claim) {
    leases.analyses.remove(claim.message().id());
  }

  /** Queues a message again. False if there is no such message, or its sender was told no. */
  public boolean requeue(long message, Actor actor) {
    return database.write(
        Commit.NOW,
        sql -> {
          String queue =
              "update message set status = 'QUEUED' where id = ? and status <> 'REJECTED'";
          if (sql.update(queue, message) == 0) {
            return false;
          }
          sql.update(
              "insert into analysis (message, due_at) values (?, ?) on conflict do nothing",
              message,
              Instant.now());
          Audit.insert(sql, actor, AuditAction.REANALYZE, message, "");
          return true;
        });
  }

  public Backlog backlog() {
    return database.read(
        sql ->
            sql.first(
                    """
                    select (select count(*) from analysis),
                      (select received_at from message where id = (select min(message) from analysis)) oldest,
                      (select count(*) from message where status = 'PARKED')
                    """,
                    row -> new Backlog(row.getLong(1), Sql.instant(row, "oldest"), row.getLong(3)))
                .orElseThrow());
  }
}
