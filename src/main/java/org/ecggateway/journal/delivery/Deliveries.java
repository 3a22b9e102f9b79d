package org.ecggateway.journal.delivery;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ecggateway.journal.sql.Database;
import org.ecggateway.journal.sql.Sql;
import org.ecggateway.journal.sql.StoredJson;
import org.ecggateway.journal.stored.Attempt;
import org.ecggateway.journal.stored.Delivery;
import org.ecggateway.journal.stored.Payload;

/** Looks deliveries up. */
public final class Deliveries {
  /** Its parameter is a report's ID. */
  public static final String ORIGINALS =
      "purpose = 'ORIGINAL' and report in (select 'message-' || l.message from report_message l where l.report = ?)";

  static final String WITHDRAWING =
      "purpose = 'WITHDRAWAL' and (state in ('PENDING', 'PARKED') or discarded = 1)";

  /** The stored form of {@link #written}. */
  record Written(Map<String, String> versions) {}

  private final Database database;

  public Deliveries(Database database) {
    this.database = database;
  }

  public Optional<Delivery> find(long id) {
    return database.read(
        sql -> sql.first("select * from delivery where id = ?", Deliveries::read, id));
  }

  public List<Delivery> ofMessage(long message) {
    return database.read(
        sql ->
            sql.list(
                "select * from delivery where message = ? order by id", Deliveries::read, message));
  }

  /** Of every version, the oldest first. */
  public List<Delivery> ofReport(String report) {
    return database.read(
        sql ->
            sql.list(
                "select * from delivery where report = ? order by id", Deliveries::read, report));
  }

  /** The forwards of the DICOM objects that brought this report's recording. */
  public List<Delivery> ofOriginals(String report) {
    return database.read(
        sql ->
            sql.list(
                "select * from delivery where " + ORIGINALS + " order by id",
                Deliveries::read,
                report));
  }

  /**
   * The withdrawals that have not got through, the oldest first: their reports may still be live
   * where they do not belong. One that an operator discarded counts too.
   */
  public List<Delivery> unfinishedWithdrawals() {
    return database.read(
        sql ->
            sql.list(
                "select * from delivery where " + WITHDRAWING + " order by id", Deliveries::read));
  }

  /** Of how many reports those are, not counting a withdrawal that is yet to be tried. */
  public long countUnwithdrawn() {
    // For a bare column, SQLite would walk every delivery in the order of their reports.
    return database.read(
        sql ->
            sql.number(
                    "select count(distinct report || '') from delivery where (state <> 'PENDING' or tries > 0) and "
                        + WITHDRAWING)
                .orElseThrow());
  }

  /** By address, the latest version that a FHIR server gave each resource of a report. */
  public Map<String, String> written(String report, String destination) {
    Map<String, String> versions = new LinkedHashMap<>();
    database
        .read(
            sql ->
                sql.list(
                    "select written from delivery where report = ? and destination = ? and written is not null order by version",
                    row -> StoredJson.read(row.getString(1), Written.class),
                    report,
                    destination))
        .forEach(written -> versions.putAll(written.versions()));
    return versions;
  }

  /** The oldest first. */
  public List<Attempt> attempts(long delivery) {
    return database.read(
        sql ->
            sql.list(
                "select * from attempt where delivery = ? order by id",
                row ->
                    new Attempt(
                        Instant.ofEpochMilli(row.getLong("started_at")),
                        row.getLong("millis"),
                        row.getString("outcome"),
                        row.getString("answer")),
                delivery));
  }

  /** What this delivery sends. It has no bytes if that is its message as it came. */
  public Optional<Payload> document(long delivery) {
    return database.read(
        sql ->
            sql.first(
                "select p.* from delivery d join payload p on p.id = d.payload where d.id = ?",
                row ->
                    new Payload(
                        row.getString("name"), row.getString("media_type"), row.getBytes("bytes")),
                delivery));
  }

  public static Delivery read(ResultSet row) throws SQLException {
    return new Delivery(
        row.getLong("id"),
        row.getLong("message"),
        row.getString("report"),
        row.getInt("version"),
        Delivery.Purpose.valueOf(row.getString("purpose")),
        row.getString("destination"),
        row.getString("type"),
        row.getString("name"),
        Delivery.State.valueOf(row.getString("state")),
        Instant.ofEpochMilli(row.getLong("queued_at")),
        Instant.ofEpochMilli(row.getLong("due_at")),
        row.getInt("tries"),
        Sql.instant(row, "failing_at"),
        Sql.instant(row, "ended_at"),
        row.getString("answer"),
        row.getString("owner") != null
            ? Delivery.Reach.PROBABLY
            : Delivery.Reach.STORED.get(row.getInt("reach")),
        Delivery.Reach.STORED.get(row.getInt("reach")),
        row.getInt("discarded") != 0);
  }

  public static long store(Sql sql, long message, Payload document) throws SQLException {
    return sql.number(
            "insert into payload (message, name, media_type, bytes) values (?, ?, ?, ?) returning id",
            message,
            document.name(),
            document.mediaType(),
            document.bytes())
        .orElseThrow();
  }
}
