package org.ecggateway.journal.report;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.ecggateway.ecg.Identifier;
import org.ecggateway.ecg.Merge;
import org.ecggateway.ecg.ProcessingId;
import org.ecggateway.journal.audit.Audit;
import org.ecggateway.journal.sql.Database;
import org.ecggateway.journal.sql.Database.Commit;
import org.ecggateway.journal.sql.Sql;
import org.ecggateway.journal.sql.StoredJson;
import org.ecggateway.journal.stored.Actor;
import org.ecggateway.journal.stored.AuditAction;
import org.ecggateway.journal.stored.StoredMerge;
import org.jspecify.annotations.Nullable;

/**
 * The merges and changes of number that ADT has announced. They are stored, and taken back, with
 * their message, so in order of arrival.
 */
public final class Merges {
  private final Database database;

  public Merges(Database database) {
    this.database = database;
  }

  /**
   * The merges in force that retire a number of this value, whoever issued it; the latest first.
   */
  private List<Merge> retiring(String value) {
    return database.read(sql -> standing(sql, value)).stream()
        .map(StoredMerge::merge)
        .filter(merge -> merge.kind() == Merge.Kind.MERGE)
        .toList();
  }

  /**
   * The merges that lead on from a number, in turn. In a ring, the last leads to a number that came
   * before.
   *
   * @param localize puts a merge's numbers in the same terms as {@code number}
   */
  public List<Merge> leadingFrom(
      Identifier number, ProcessingId processingId, UnaryOperator<Identifier> localize) {
    List<Merge> steps = new ArrayList<>();
    Set<Identifier> seen = new HashSet<>();
    for (Identifier next = number; seen.add(next); ) {
      Identifier at = next;
      Optional<Merge> step =
          retiring(at.value()).stream()
              .filter(one -> one.processingId().equals(processingId))
              .filter(one -> Merge.sameNumber(localize.apply(one.retired()), at))
              .findFirst();
      step.ifPresent(steps::add);
      next = step.map(Merge::survivor).map(localize).orElse(at);
    }
    return steps;
  }

  /** This value, and those of all the numbers that have been merged into one of it. */
  public List<String> withRetired(String value) {
    List<String> all = new ArrayList<>(List.of(value));
    for (int i = 0; i < all.size(); i++) {
      list("where survivor = ? and undone_at is null", all.get(i)).stream()
          .map(StoredMerge::merge)
          .filter(merge -> merge.kind() == Merge.Kind.MERGE)
          .map(merge -> merge.retired().value())
          .forEach(
              retired -> {
                if (!all.contains(retired)) {
                  all.add(retired);
                }
              });
    }
    return all;
  }

  public Optional<StoredMerge> find(long id) {
    return list("where id = ?", id).stream().findFirst();
  }

  /** Those of this message that are still in force. */
  public List<StoredMerge> madeBy(long message) {
    return list("where message = ? and undone_at is null order by id", message);
  }

  public List<StoredMerge> undoneBy(long message) {
    return list("where undone_in = ? order by id desc", message);
  }

  /**
   * The latest first. {@code number} may be the prior or the surviving one, and {@code before} is
   * an ID.
   */
  public List<StoredMerge> search(@Nullable String number, @Nullable Long before, int limit) {
    String page = "id < ? order by id desc limit " + Math.max(limit, 0);
    long end = Objects.requireNonNullElse(before, Long.MAX_VALUE);
    return number == null
        ? list("where " + page, end)
        : list("where (retired = ? or survivor = ?) and " + page, number, number, end);
  }

  /** Takes it back, with any repeat of it. False if it was not in force. */
  public boolean undo(StoredMerge stored, String reason, Actor actor) {
    Merge merge = stored.merge();
    return database.write(
        Commit.NOW,
        sql -> {
          sql.lock("merges");
          List<StoredMerge> same =
              direct(sql, merge.retired(), merge.survivor(), merge.processingId());
          if (same.stream().noneMatch(one -> one.id() == stored.id())) {
            return false;
          }
          takeBack(sql, same, null);
          String detail =
              "%s into %s: %s".formatted(merge.retired().value(), merge.survivor().value(), reason);
          return Audit.insert(sql, actor, AuditAction.UNMERGE, null, detail) > 0;
        });
  }

  public static void insert(Sql sql, long message, List<Merge> merges) throws SQLException {
    for (Merge merge : merges) {
      sql.lock("merges");
      if (merge.kind() == Merge.Kind.UNLINK) {
        takeBack(
            sql, leading(sql, merge.retired(), merge.survivor(), merge.processingId()), message);
        takeBack(
            sql, leading(sql, merge.survivor(), merge.retired(), merge.processingId()), message);
      } else if (merge.kind() != Merge.Kind.MOVE && !reverses(sql, merge, message)) {
        sql.update(
            "insert into patient_merge (retired, survivor, content, message, received_at) values (?, ?, ?, ?, ?)",
            merge.retired().value(),
            merge.survivor().value(),
            StoredJson.write(merge.withoutDetails()),
            message,
            Instant.now());
      }
    }
  }

  /** Takes back what would close a ring with it. True if it is no more than the reverse of that. */
  private static boolean reverses(Sql sql, Merge merge, long message) throws SQLException {
    List<StoredMerge> reversed =
        direct(sql, merge.survivor(), merge.retired(), merge.processingId());
    takeBack(sql, leading(sql, merge.survivor(), merge.retired(), merge.processingId()), message);
    return reversed.stream()
        .anyMatch(
            one -> merge.kind() == Merge.Kind.CHANGE || one.merge().kind() == Merge.Kind.MERGE);
  }

  /** The first steps in force on the ways from one number to another. */
  private static List<StoredMerge> leading(
      Sql sql, Identifier from, Identifier to, ProcessingId processingId) throws SQLException {
    List<StoredMerge> first = new ArrayList<>();
    for (StoredMerge step : from(sql, from, processingId)) {
      Set<Identifier> seen = new HashSet<>();
      Identifier at = step.merge().survivor();
      while (!Merge.sameNumber(at, to) && step.merge().kind() == Merge.Kind.MERGE && seen.add(at)) {
        at =
            from(sql, at, processingId).stream()
                .map(StoredMerge::merge)
                .filter(next -> next.kind() == Merge.Kind.MERGE)
                .map(Merge::survivor)
                .findFirst()
                .orElse(at);
      }
      if (Merge.sameNumber(at, to)) {
        first.add(step);
      }
    }
    return first;
  }

  private static List<StoredMerge> direct(
      Sql sql, Identifier from, Identifier to, ProcessingId processingId) throws SQLException {
    return from(sql, from, processingId).stream()
        .filter(one -> Merge.sameNumber(one.merge().survivor(), to))
        .toList();
  }

  private static List<StoredMerge> from(Sql sql, Identifier number, ProcessingId processingId)
      throws SQLException {
    return standing(sql, number.value()).stream()
        .filter(
            one ->
                one.merge().processingId().equals(processingId)
                    && Merge.sameNumber(one.merge().retired(), number))
        .toList();
  }

  private static List<StoredMerge> standing(Sql sql, String value) throws SQLException {
    return sql.list(
        "select * from patient_merge where retired = ? and undone_at is null order by id desc",
        Merges::read,
        value);
  }

  private static void takeBack(Sql sql, List<StoredMerge> merges, @Nullable Long message)
      throws SQLException {
    for (StoredMerge merge : merges) {
      sql.update(
          "update patient_merge set undone_at = ?, undone_in = ? where id = ?",
          Instant.now(),
          message,
          merge.id());
    }
  }

  private List<StoredMerge> list(String clauses, Object... values) {
    return database.read(
        sql -> sql.list("select * from patient_merge " + clauses, Merges::read, values));
  }

  private static StoredMerge read(ResultSet row) throws SQLException {
    return new StoredMerge(
        row.getLong("id"),
        StoredJson.read(row.getString("content"), Merge.class),
        Sql.optional(row, "message"),
        Sql.instant(row, "received_at"),
        Sql.instant(row, "undone_at"));
  }
}
