package org.ecggateway.journal;

import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.ecggateway.ecg.Origin;
import org.ecggateway.ecg.Patient;
import org.ecggateway.journal.Database.Commit;
import org.jspecify.annotations.Nullable;

/** Puts arriving messages on disk. */
public final class Inbox {
  static final int PART_BYTES = 1 << 20;

  /** Sets rejected messages apart, so that a corrected one is neither a repeat nor a clash. */
  private static final String REJECTED = "rejected ";

  private final Database database;

  /**
   * Where a message went.
   *
   * @param repeat it was there already
   * @param clash it is new, and another message has its name
   */
  public record Stored(long id, boolean repeat, boolean clash) {}

  Inbox(Database database) {
    this.database = database;
  }

  /** Returns when the message, its place in the queue and its audit event are synced. */
  public Stored store(NewMessage message) {
    return database.write(Commit.NOW, sql -> store(sql, message));
  }

  private static Stored store(Sql sql, NewMessage message) throws SQLException {
    boolean rejected = message.status() == MessageStatus.REJECTED;
    String identity = (rejected ? REJECTED : "") + message.identity();
    boolean named = message.messageId() != null && !rejected;
    if (named && sql.postgres()) {
      // Or two gateways could each miss the other's half of a clash.
      sql.list("select pg_advisory_xact_lock(?)", row -> true, (long) identity.hashCode());
    }
    Instant now = Instant.now();
    Stored stored = insert(sql, message, identity, now);
    if (!stored.repeat()) {
      storeBytes(sql, stored.id(), message.bytes());
      if (message.status() == MessageStatus.QUEUED) {
        enqueue(sql, stored.id(), now);
      }
      stored = new Stored(stored.id(), false, named && flagClash(sql, stored.id(), identity));
    } else if (message.status() == MessageStatus.QUEUED) {
      reconsider(sql, stored.id(), message.origin(), now);
    }
    Origin origin = message.origin();
    Audit.insert(
        sql,
        new Actor(origin.sender(), origin.address()),
        AuditAction.RECEIVE,
        stored.id(),
        origin.door() + (rejected ? ", rejected" : "") + (stored.repeat() ? ", sent again" : ""));
    return stored;
  }

  private static Stored insert(Sql sql, NewMessage message, String identity, Instant now)
      throws SQLException {
    Origin origin = message.origin();
    Patient patient = message.patients().isEmpty() ? Patient.UNKNOWN : message.patients().get(0);
    return sql.first(
            """
            insert into message (received_at, door, address, user_name, calling_ae, called_ae,
              application, facility, message_id, identity, digest, size, status, reason,
              patient_id, patient_name, words)
            values (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)
            on conflict (identity, digest) do update set copies = message.copies + 1
            returning id, copies
            """,
            row -> new Stored(row.getLong(1), row.getInt(2) > 1, false),
            now,
            origin.door(),
            origin.address(),
            origin.user(),
            origin.callingAe(),
            origin.calledAe(),
            origin.application(),
            origin.facility(),
            message.messageId(),
            identity,
            message.digest(),
            message.bytes().length,
            message.status(),
            message.reason(),
            patient.id(),
            nameOf(patient),
            words(message))
        .orElseThrow();
  }

  /**
   * A message that went nowhere is often sent again because a route has been mended, or to another
   * AE title. It takes today's routes as this copy came. One that has a delivery never does, so
   * nothing is doubled.
   */
  private static void reconsider(Sql sql, long id, Origin origin, Instant now) throws SQLException {
    int changed =
        sql.update(
            """
            update message set status = 'QUEUED', door = ?, address = ?, user_name = ?, calling_ae = ?,
              called_ae = ?
            where id = ? and status in ('SKIPPED', 'ANALYZED')
              and not exists (select 1 from delivery d where d.message = message.id)
            """,
            origin.door(),
            origin.address(),
            origin.user(),
            origin.callingAe(),
            origin.calledAe(),
            id);
    if (changed > 0) {
      enqueue(sql, id, now);
    }
  }

  private static void enqueue(Sql sql, long id, Instant now) throws SQLException {
    sql.update("insert into analysis (message, due_at) values (?, ?)", id, now);
  }

  private static void storeBytes(Sql sql, long id, byte[] bytes) throws SQLException {
    int parts = parts(bytes.length);
    for (int seq = 0; seq < parts; seq++) {
      int from = seq * PART_BYTES;
      byte[] part =
          parts == 1
              ? bytes
              : Arrays.copyOfRange(bytes, from, Math.min(from + PART_BYTES, bytes.length));
      sql.update("insert into message_part (message, seq, bytes) values (?, ?, ?)", id, seq, part);
    }
  }

  static int parts(long size) {
    return (int) Math.max(1, (size + PART_BYTES - 1) / PART_BYTES);
  }

  private static boolean flagClash(Sql sql, long id, String identity) throws SQLException {
    Optional<Long> other =
        sql.number("select id from message where identity = ? and id <> ? limit 1", identity, id);
    if (other.isPresent()) {
      String flag = "update message set clashes_with = ? where id = ? and clashes_with is null";
      sql.update(flag, other.get(), id);
      sql.update(flag, id, other.get());
    }
    return other.isPresent();
  }

  private static @Nullable String nameOf(Patient patient) {
    return patient.name() == null ? null : patient.name().display();
  }

  private static String words(NewMessage message) {
    List<@Nullable String> words = new ArrayList<>();
    words.add(message.messageId());
    words.add(message.origin().sender());
    for (Patient patient : message.patients()) {
      words.add(patient.reference());
      words.add(nameOf(patient));
      patient.identifiers().forEach(identifier -> words.add(identifier.value()));
    }
    return words.stream()
        .filter(Objects::nonNull)
        .distinct()
        .collect(Collectors.joining(" "))
        .toLowerCase(Locale.ROOT);
  }
}
