package org.ecggateway.journal;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** Looks reports up. */
public final class Reports {
  private final Database database;

  Reports(Database database) {
    this.database = database;
  }

  public Optional<StoredReport> find(String id) {
    return database.read(sql -> sql.first("select * from report where id = ?", Reports::read, id));
  }

  /** In the order of the recordings, each one's current report before those that it superseded. */
  public List<StoredReport> ofMessage(long message) {
    return database.read(
        sql ->
            sql.list(
                "select * from report where message = ? order by recording, seq desc",
                Reports::read,
                message));
  }

  /** The report as a FHIR transaction in JSON, without a PDF. */
  public Optional<byte[]> fhir(String id) {
    return database.read(
        sql ->
            sql.first(
                "select p.bytes from report r join payload p on p.id = r.fhir where r.id = ?",
                row -> row.getBytes(1),
                id));
  }

  public List<StoredReport> search(ReportQuery query) {
    Where where = where(query).and("seq < ?", query.before());
    String statement =
        "select * from report" + where + " order by seq desc limit " + Math.max(query.limit(), 0);
    return database.read(sql -> sql.list(statement, Reports::read, where.values()));
  }

  /** How many match, on all pages. */
  public long count(ReportQuery query) {
    Where where = where(query);
    return database.read(
        sql -> sql.number("select count(*) from report" + where, where.values()).orElseThrow());
  }

  private static Where where(ReportQuery query) {
    Where where =
        new Where()
            .and("superseded = 0")
            .and("id = ?", query.id())
            .and("effective_at >= ?", query.from())
            .and("effective_at < ?", query.until())
            .and(
                query.patient() != null && query.patient().startsWith("Patient/")
                    ? "patient_reference = ?"
                    : "seq in (select report from report_patient where value = ?"
                        + " union select seq from report where patient_reference = 'Patient/' || ?)",
                query.patient());
    if (query.patientSystem() != null || query.patientValue() != null) {
      where.andIn(
          "seq",
          "select report from report_patient",
          new Where()
              .and("coalesce(system, '') = ?", query.patientSystem())
              .and("value = ?", query.patientValue()));
    }
    return where;
  }

  private static StoredReport read(ResultSet row) throws SQLException {
    return new StoredReport(
        row.getLong("seq"),
        row.getString("id"),
        row.getLong("message"),
        row.getInt("recording"),
        row.getInt("superseded") != 0,
        Instant.ofEpochMilli(row.getLong("issued_at")),
        ReportContent.fromJson(row.getString("content")));
  }
}
