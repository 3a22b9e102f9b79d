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
  private static final String DUE =
      "select id from delivery where state = 'PENDING' and destination = ? and due_at <= ? order by due_at limit 1";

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

  /** Takes the delivery that is most overdue. {@link #drop} must follow. */
  public Optional<Delivery> claim(String destination) {
    // Reading first keeps idle workers away from the writer.
    if (database.read(sql -> sql.number(DUE, destination, Instant.now())).isEmpty()) {
      return Optional.empty();
    }
    Optional<Delivery> claimed =
        database.write(
            Commit.UNSYNCED,
            sql ->
                sql.first(
                    "update delivery set owner = ?, due_at = ? where id = ("
                        + DUE
                        + sql.skipLocked()
                        + ") returning *",
                    Deliveries::read,
                    leases.owner,
                    leases.end(),
                    destination,
                    Instant.now()));
    claimed.ifPresent(delivery -> leases.deliveries.add(delivery.id()));
    return claimed;
  }

  /**
   * Records an attempt. If the delivery was cancelled or its lease lost meanwhile, it is left so,
   * unless the peer has just taken it.
   *
   * @return whether the delivery is now as {@code next} says
   */
  public boolean finish(Delivery delivery, Attempt attempt, Next next) {
    String answer =
        attempt.answer().substring(0, Math.min(attempt.answer().length(), LONGEST_ANSWER));
    boolean delivered = next.state() == Delivery.State.DELIVERED;
    return database.write(
        Commit.SOON,
        sql -> {
          sql.update(
              """
              insert into attempt (delivery, started_at, millis, outcome, answer)
              select id, ?, ?, ?, ? from delivery where id = ?
              """,
              attempt.startedAt(),
              attempt.millis(),
              attempt.outcome(),
              answer,
              delivery.id());
          if (delivered) {
            String detail = delivery.name() + " to " + delivery.destination();
            Audit.insert(sql, Actor.GATEWAY, AuditAction.DELIVER, delivery.message(), detail);
          }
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

  /** Stops renewing the lease. If the delivery was not finished, it comes due again. */
  public void drop(Delivery delivery) {
    leases.deliveries.remove(delivery.id());
  }

  /** Queues the parked deliveries that match, and says how many they were. */
  public int replay(ParkedFilter filter, Actor actor) {
    return database.write(Commit.NOW, sql -> replay(sql, filter.where(), actor));
  }

  /** Sends one delivery now, even one that was delivered. False if it is cancelled or in hand. */
  public boolean replay(long delivery, Actor actor) {
    Where where = new Where().and("state <> 'CANCELLED' and owner is null").and("id = ?", delivery);
    return database.write(Commit.NOW, sql -> replay(sql, where, actor)) > 0;
  }

  private static int replay(Sql sql, Where where, Actor actor) throws SQLException {
    record Replayed(long message, String what) {}
    Instant now = Instant.now();
    List<Replayed> replayed =
        sql.list(
            """
            update delivery set state = 'PENDING', queued_at = ?, due_at = ?, tries = 0,
              failing_at = null, ended_at = null
            """
                + where
                + " returning message, name, destination",
            row -> new Replayed(row.getLong(1), row.getString(2) + " to " + row.getString(3)),
            Stream.concat(Stream.of(now, now), Stream.of(where.values())).toArray());
    for (Replayed one : replayed) {
      Audit.insert(sql, actor, AuditAction.REPLAY, one.message(), one.what());
    }
    return replayed.size();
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
