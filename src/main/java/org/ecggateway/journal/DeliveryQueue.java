package org.ecggateway.journal;

import java.sql.SQLException;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.ecggateway.journal.Database.Commit;
import org.jspecify.annotations.Nullable;

/** A durable queue for each destination. */
public final class DeliveryQueue {
  private static final int LONGEST_ANSWER = 8000;

  /**
   * A version waits for an earlier one that is under way; those that are not were cancelled. A
   * report waits for its ECG.
   */
  private static final String DUE =
      """
      select id from delivery d where state = 'PENDING' and destination = ? and due_at <= ? %s
      and not exists (select 1 from pause p where p.destination = d.destination)
        and not exists (
          select 1 from delivery e
          where e.report = d.report and e.destination = d.destination and e.version < d.version
            and e.owner is not null and e.due_at > ?)
        and (d.purpose <> 'REPORT' or not exists (
          select 1 from delivery o
          where o.message = d.message and o.destination = d.destination and o.purpose = 'ORIGINAL'
            and o.state = 'PENDING'))
      order by due_at limit 1
      """;

  private static final List<String> BY_URGENCY =
      List.of(DUE.formatted("and urgent = 1"), DUE.formatted(""));

  private final Database database;
  private final Leases leases;

  /**
   * What follows an attempt.
   *
   * @param dueAt when to try again, if the state is {@code PENDING}
   */
  public record Next(Delivery.State state, Instant dueAt, @Nullable Instant failingSince) {}

  DeliveryQueue(Database database, Leases leases) {
    this.database = database;
    this.leases = leases;
  }

  /**
   * Takes the delivery that is most overdue, critical reports and withdrawals before all others.
   * {@link #drop} must follow.
   */
  public Optional<Delivery> claim(String destination) {
    for (String due : BY_URGENCY) {
      Instant now = Instant.now();
      // Reading first keeps idle workers away from the writer.
      Optional<Delivery> claimed =
          database
              .read(sql -> sql.number(due, destination, now, now))
              .flatMap(
                  unused -> database.write(Commit.UNSYNCED, sql -> take(sql, due, destination)));
      if (claimed.isPresent()) {
        leases.deliveries.add(claimed.get().id());
        return claimed;
      }
    }
    return Optional.empty();
  }

  /** An owner whose lease ran out never said how its attempt ended. */
  private Optional<Delivery> take(Sql sql, String due, String destination) throws SQLException {
    Instant now = Instant.now();
    return sql.first(
        "update delivery set reach = case when owner is null then reach else 2 end, owner = ?, due_at = ?"
            + " where id = ("
            + due
            + sql.skipLocked()
            + ") returning *",
        Deliveries::read,
        leases.owner,
        leases.end(),
        destination,
        now,
        now);
  }

  /** Ends a claim without an attempt. The delivery is cancelled, or else left as it is. */
  public void handBack(Delivery delivery, boolean cancel) {
    Instant now = Instant.now();
    database.write(
        Commit.SOON,
        sql -> {
          if (cancel) {
            sql.update(
                "update delivery set state = 'CANCELLED', ended_at = ? where id = ?",
                now,
                delivery.id());
          }
          return sql.update(
              "update delivery set owner = null, due_at = ? where id = ? and owner = ?",
              now.plusSeconds(1),
              delivery.id(),
              leases.owner);
        });
  }

  /**
   * Records an attempt. If the delivery was cancelled or its lease lost meanwhile, it is left so,
   * unless the peer has just taken it.
   *
   * @return whether the delivery is now as {@code next} says
   */
  public boolean finish(Delivery delivery, Attempt attempt, Delivery.Reach reach, Next next) {
    int farthest = Delivery.Reach.STORED.indexOf(reach);
    String answer = answerOf(attempt);
    boolean delivered = next.state() == Delivery.State.DELIVERED;
    return database.write(
        Commit.SOON,
        sql -> {
          insert(sql, delivery, attempt);
          if (delivered) {
            String detail = delivery.name() + " to " + delivery.destination();
            Audit.insert(
                sql,
                Actor.GATEWAY,
                AuditAction.DELIVER,
                delivery.message(),
                delivery.report(),
                delivery.version(),
                detail);
          }
          sql.update(
              "update delivery set reach = ? where id = ? and reach < ?",
              farthest,
              delivery.id(),
              farthest);
          sql.update(
              "update delivery set owner = null where id = ? and owner = ? and state = 'CANCELLED'",
              delivery.id(),
              leases.owner);
          return sql.update(
                  """
              update delivery set state = ?, owner = null, due_at = ?, tries = tries + 1,
                failing_at = ?, ended_at = ?, answer = ?
              where id = ? and (owner = ? and state = 'PENDING' or ?)
              """,
                  next.state(),
                  next.dueAt(),
                  next.failingSince(),
                  next.state() == Delivery.State.PENDING ? null : Instant.now(),
                  answer,
                  delivery.id(),
                  leases.owner,
                  delivered)
              > 0;
        });
  }

  /**
   * Queues what belongs to a message and to none of its reports, unless it has been queued before.
   */
  public void queue(long message, Outgoing outgoing) {
    Instant now = Instant.now();
    String owner = Delivery.ofMessage(message);
    database.write(
        Commit.SOON,
        sql -> {
          sql.lock("message", message);
          if (sql.number(
                  "select id from delivery where report = ? and destination = ? and name = ?",
                  owner,
                  outgoing.destination(),
                  outgoing.document().name())
              .isPresent()) {
            return 0;
          }
          return sql.update(
              """
    insert into delivery (message, report, destination, type, purpose, name, payload, state, queued_at, due_at)
    values (?, ?, ?, ?, ?, ?, ?, 'PENDING', ?, ?)
    """,
              message,
              owner,
              outgoing.destination(),
              outgoing.type(),
              outgoing.purpose(),
              outgoing.document().name(),
              ChangeWriter.store(sql, message, outgoing.document()),
              now,
              now);
        });
  }

  /** Reopens what the peer took and then refused after all, unless a later version has followed. */
  public void refusedAfterAll(Delivery delivery, Attempt attempt, Next next) {
    database.write(
        Commit.SOON,
        sql -> {
          insert(sql, delivery, attempt);
          return sql.update(
              """
    update delivery set state = ?, due_at = ?, failing_at = ?, ended_at = ?, answer = ?
    where id = ? and state = 'DELIVERED'
      and version >= (select send_from from report r where r.id = delivery.report)
    """,
              next.state(),
              next.dueAt(),
              next.failingSince(),
              next.state() == Delivery.State.PENDING ? null : Instant.now(),
              answerOf(attempt),
              delivery.id());
        });
  }

  private static void insert(Sql sql, Delivery delivery, Attempt attempt) throws SQLException {
    sql.update(
        """
   insert into attempt (delivery, started_at, millis, outcome, answer)
   select id, ?, ?, ?, ? from delivery where id = ?
   """,
        attempt.startedAt(),
        attempt.millis(),
        attempt.outcome(),
        answerOf(attempt),
        delivery.id());
  }

  private static String answerOf(Attempt attempt) {
    return attempt.answer().substring(0, Math.min(attempt.answer().length(), LONGEST_ANSWER));
  }

  /** Stops renewing the lease. If the delivery was not finished, it comes due again. */
  public void drop(Delivery delivery) {
    leases.deliveries.remove(delivery.id());
  }

  /**
   * Sends one delivery now, even one that was delivered. False if it is cancelled or in hand, or
   * its report has since been changed or held.
   */
  public boolean replay(long delivery, Actor actor) {
    Where where =
        new Where()
            .and("state <> 'CANCELLED' and owner is null")
            .and(
                "(report = 'message-' || message or version >= (select send_from from report r where r.id = delivery.report and r.state <> 'HELD'))")
            .and("id = ?", delivery);
    return database.write(Commit.NOW, sql -> replay(sql, where, actor)) > 0;
  }

  static int replay(Sql sql, Where where, Actor actor) throws SQLException {
    record Replayed(long message, String what, String report, int version) {}
    Instant now = Instant.now();
    List<Replayed> replayed =
        sql.list(
            """
            update delivery set state = 'PENDING', queued_at = ?, due_at = ?, tries = 0,
              failing_at = null, ended_at = null
            """
                + where
                + " returning message, name, destination, report, version",
            row ->
                new Replayed(
                    row.getLong(1),
                    row.getString(2) + " to " + row.getString(3),
                    row.getString(4),
                    row.getInt(5)),
            Stream.concat(Stream.of(now, now), Stream.of(where.values())).toArray());
    for (Replayed one : replayed) {
      Audit.insert(
          sql, actor, AuditAction.REPLAY, one.message(), one.report(), one.version(), one.what());
    }
    return replayed.size();
  }

  /** Whether the latest of a destination's deliveries that have ended was parked. */
  public boolean endedParked(String destination) {
    return database
        .read(
            sql ->
                sql.first(
                    """
 select state from delivery where destination = ? and state in ('PARKED', 'DELIVERED')
   and exists (select 1 from delivery where destination = ? and state = 'PARKED')
 order by id desc limit 1
 """,
                    row -> row.getString(1).equals("PARKED"),
                    destination,
                    destination))
        .orElse(false);
  }

  /** For every destination that has something waiting or parked. */
  public Map<String, Backlog> backlogs() {
    return database.read(
        sql -> {
          Map<String, Backlog> all = new HashMap<>();
          for (Map.Entry<String, Backlog> part :
              sql.list(
                  """
                  select destination, count(*), min(queued_at) oldest, 0 from delivery
                  where state = 'PENDING' group by destination
                  union all
                  select destination, 0, null, count(*) from delivery
                  where state = 'PARKED' group by destination
                  """,
                  row ->
                      Map.entry(
                          row.getString(1),
                          new Backlog(
                              row.getLong(2), Sql.instant(row, "oldest"), row.getLong(4))))) {
            all.merge(part.getKey(), part.getValue(), DeliveryQueue::sum);
          }
          return all;
        });
  }

  private static Backlog sum(Backlog a, Backlog b) {
    return new Backlog(
        a.waiting() + b.waiting(),
        a.oldest() != null ? a.oldest() : b.oldest(),
        a.parked() + b.parked());
  }
}
