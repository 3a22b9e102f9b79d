package org.ecggateway.journal;

import java.sql.SQLException;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ecggateway.journal.Database.Commit;
import org.jspecify.annotations.Nullable;

/** The messages that wait for analysis. */
public final class AnalysisQueue {
  private static final String DUE =
      "select message from analysis where due_at <= ? and starts <= ? order by due_at, message limit 1";

  private final Database database;
  private final Leases leases;

  /**
   * A message in hand.
   *
   * @param starts how often its analysis has begun, this time included; the others never ended
   * @param anew whether the models are to run even on a recording that has a report
   * @param round tells whether it has been queued again meanwhile
   */
  public record Claim(StoredMessage message, int starts, boolean anew, int round) {}

  AnalysisQueue(Database database, Leases leases) {
    this.database = database;
    this.leases = leases;
  }

  /**
   * Takes the message that has waited longest. {@link #drop} must follow.
   *
   * @param crashes how often at most its analysis may have begun and never ended
   */
  public Optional<Claim> claim(long crashes) {
    // Reading first keeps idle workers away from the writer.
    if (database.read(sql -> sql.number(DUE, Instant.now(), crashes)).isEmpty()) {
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
                        + ") returning message, starts, anew, round",
                    row ->
                        new Claim(
                            Messages.find(sql, row.getLong(1)).orElseThrow(),
                            row.getInt(2),
                            row.getInt(3) != 0,
                            row.getInt(4)),
                    leases.owner,
                    leases.end(),
                    Instant.now(),
                    crashes));
    claimed.ifPresent(claim -> leases.analyses.add(claim.message().id()));
    return claimed;
  }

  /**
   * Stores the reports and their deliveries and ends the claim, in one transaction.
   *
   * @return the message's new status; none if another gateway has taken it over
   * @throws RecordingChange.Outdated and then the claim still holds
   */
  public Optional<MessageStatus> finish(Claim claim, Result result) {
    long id = claim.message().id();
    ChangeWriter writer = result.change() == null ? null : new ChangeWriter(result.change());
    String findings = codes(result.readings().stream().flatMap(read -> read.codes().stream()));
    String classes = codes(result.readings().stream().map(SearchTerms::classification));
    return database.write(
        Commit.SOON,
        sql -> {
          sql.lock("message", id);
          boolean done =
              sql.update(
                      "delete from analysis where message = ? and owner = ? and round = ?",
                      id,
                      leases.owner,
                      claim.round())
                  > 0;
          if (!done
              && sql.update(
                      "update analysis set owner = null, starts = 0, due_at = ? where message = ? and owner = ?",
                      Instant.now(),
                      id,
                      leases.owner)
                  == 0) {
            return Optional.empty();
          }
          sql.update(
              """
              update message set status = ?, reason = ?, route = ?, findings = coalesce(?, findings),
                classes = coalesce(?, classes)
              where id = ?
              """,
              MessageStatus.QUEUED,
              result.reason(),
              result.route(),
              findings,
              classes,
              id);
          if (writer != null) {
            writer.write(sql);
          }
          sql.update(
              "update message set status = ? where id = ? and not exists (select 1 from analysis where message = ?)",
              result.status(),
              id,
              id);
          return Optional.of(result.status());
        });
  }

  /** With a space on either side of each, so that a search for AF does not find AFL. */
  private static @Nullable String codes(Stream<? extends Enum<?>> constants) {
    String codes = constants.map(Enum::name).distinct().collect(Collectors.joining(" "));
    return codes.isEmpty() ? null : " " + codes + " ";
  }

  /** Whether a message that came before this one has still to be charted. */
  public boolean hasEarlier(Claim claim) {
    return database
        .read(
            sql ->
                sql.number(
                    "select message from analysis where message < ? and anew = 0 limit 1",
                    claim.message().id()))
        .isPresent();
  }

  /** Whether an earlier message with the same patient's number is in hand. */
  public boolean isBehindItsPatient(StoredMessage message) {
    return database
        .read(
            sql ->
                sql.number(
                    """
 select message from analysis a where message < ? and owner is not null
   and (select patient_id from message m where m.id = a.message) = ? limit 1
 """,
                    message.id(),
                    Objects.toString(message.patientId(), "")))
        .isPresent();
  }

  /**
   * Hands a message back untouched, to be taken again at that time. The start no longer counts,
   * even if another gateway has taken the message over.
   */
  public void postpone(Claim claim, Instant until) {
    long id = claim.message().id();
    database.write(
        Commit.UNSYNCED,
        sql ->
            sql.update(
                    "update analysis set starts = starts - 1 where message = ? and starts > 0", id)
                + sql.update(
                    "update analysis set owner = null, due_at = ? where message = ? and owner = ?",
                    until,
                    id,
                    leases.owner));
  }

  /** Stops renewing the lease. If the claim was not finished, the message comes due again. */
  public void drop(Claim claim) {
    leases.analyses.remove(claim.message().id());
  }

  /** Queues a message again. False if there is no such message, or its sender was told no. */
  public boolean requeue(long message, Actor actor) {
    return database.write(Commit.NOW, sql -> requeue(sql, message, actor));
  }

  static boolean requeue(Sql sql, long message, Actor actor) throws SQLException {
    return enqueue(sql, message, true)
        && Audit.insert(sql, actor, AuditAction.REANALYZE, message, "") > 0;
  }

  /** One that is in hand is taken again once it is finished. */
  static boolean enqueue(Sql sql, long message, boolean anew) throws SQLException {
    if (sql.update(
            "update message set status = 'QUEUED' where id = ? and status <> 'REJECTED'", message)
        == 0) {
      return false;
    }
    sql.update(
        """
        insert into analysis (message, due_at, anew) values (?, ?, ?)
        on conflict (message) do update set round = analysis.round + 1, anew = analysis.anew | excluded.anew
        """,
        message,
        Instant.now(),
        anew ? 1 : 0);
    return true;
  }

  /** Makes a parked message a skipped one. False if it is not parked. */
  public boolean dismiss(long message, Actor actor) {
    return database.write(Commit.NOW, sql -> dismiss(sql, message, "", actor));
  }

  static boolean dismiss(Sql sql, long message, String reason, Actor actor) throws SQLException {
    return sql.update(
                "update message set status = 'SKIPPED' where id = ? and status = 'PARKED'", message)
            > 0
        && Audit.insert(sql, actor, AuditAction.DISMISS, message, reason) > 0;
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
