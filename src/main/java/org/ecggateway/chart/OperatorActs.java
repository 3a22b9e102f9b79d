package org.ecggateway.chart;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import org.ecggateway.ecg.Ecg;
import org.ecggateway.ecg.Encounter;
import org.ecggateway.ecg.Identifier;
import org.ecggateway.ecg.Order;
import org.ecggateway.ecg.Patient;
import org.ecggateway.ecg.PersonName;
import org.ecggateway.journal.Actor;
import org.ecggateway.journal.AuditAction;
import org.ecggateway.journal.Filing;
import org.ecggateway.journal.Hold;
import org.ecggateway.journal.RecordingChange;
import org.ecggateway.journal.ReportContent;
import org.ecggateway.journal.StoredReport;
import org.ecggateway.route.Configuration;
import org.ecggateway.route.Route;

/**
 * What an operator can do with a report. Each act throws a {@link ChartException} if it cannot be
 * done.
 */
public final class OperatorActs {
  static final String WRONG_PATIENT = "The ECG is not of this patient";

  private final Chart chart;
  private final Configuration configuration;

  public OperatorActs(Chart chart) {
    this.chart = chart;
    configuration = chart.configuration();
  }

  /** Lets a held report go: to the EHR's patient whom the hold shows, or else under its own. */
  public void release(String id, String reason, Actor actor) {
    act(
        id,
        reason,
        (recording, report) -> {
          Hold hold = report.hold();
          if (hold == null) {
            throw new ChartException(ChartException.Kind.CONFLICT, "The report is not held.");
          }
          Ecg ecg = report.content().withoutSamples();
          boolean adopts = hold.kind() != Hold.Kind.SAME_SAMPLES;
          if (adopts && hold.other() == null) {
            throw new ChartException(
                ChartException.Kind.CONFLICT,
                "There is no one patient to release the report to. Assign it, or discard it.");
          }
          Identity identity =
              identify(
                  adopts ? ecg.withPatient(Objects.requireNonNull(hold.other())) : ecg,
                  recording,
                  report);
          refuseASecondReport(recording, identity);
          ReportContent content = contentFor(identity, recording, report);
          Filing filing = report.filing();
          // Where only the samples were in doubt, the EHR may now raise a doubt of its own.
          StoredReport next =
              (report.content().saysTheSameAs(content) ? report : report.next(content, true))
                  .with(
                      new Filing(
                          filing.claimed(),
                          filing.processingId(),
                          true,
                          identity.lookup(),
                          identity.hold(),
                          null));
          recording.write(
              next,
              Original.of(report, chart.journal),
              List.of(new RecordingChange.Act(AuditAction.RELEASE, actor, reason)));
          return id;
        });
  }

  /**
   * Withdraws a held or live report, and makes one with the same reading for another patient. The
   * visit and the order were the other patient's, and are left out.
   *
   * @return the new report's ID
   */
  public String assign(String id, Patient to, String reason, Actor actor) {
    if (!to.identified()
        || to.identifiers().stream().anyMatch(number -> number.value().isBlank())) {
      throw new ChartException(ChartException.Kind.INVALID, "Give the patient's record number.");
    }
    return act(
        id,
        reason,
        (recording, report) -> {
          Identity identity = assigned(report, to, recording);
          refuseASecondReport(recording, identity);
          Original original = Original.of(report, chart.journal);
          StoredReport made =
              recording.create(
                  ReportIds.after(id),
                  original,
                  contentFor(identity, recording, report),
                  identity.filing(report.filing().processingId(), true));
          recording.withdraw(
              report,
              original,
              new Filing.Withdrawn(WRONG_PATIENT, null),
              actor,
              reason + ". Report " + made.id() + " takes its place");
          recording
              .links(report)
              .forEach(
                  link ->
                      recording.link(made.id(), link.message(), link.recording(), link.routes()));
          recording.write(
              made,
              original,
              List.of(
                  new RecordingChange.Act(
                      AuditAction.ASSIGN, actor, reason + ". It takes the place of report " + id)));
          return made.id();
        });
  }

  /** Withdraws a live report wherever it may have arrived, or discards a held one. */
  public void withdraw(String id, String reason, Actor actor) {
    act(id, reason, (recording, report) -> withdraw(recording, report, reason, actor));
  }

  /** False if it is not held any more, since that would take it out of a chart. */
  public boolean discard(String id, String reason, Actor actor) {
    return chart.change(
        find(id),
        configuration,
        (recording, report) ->
            report.state() == StoredReport.State.HELD
                && !withdraw(recording, report, reason, actor).isEmpty());
  }

  /** The operator's own words stay in the history, as they may name another patient. */
  private String withdraw(Recording recording, StoredReport report, String reason, Actor actor) {
    recording.withdraw(
        report,
        Original.of(report, chart.journal),
        new Filing.Withdrawn("An operator withdrew the report", null),
        actor,
        reason);
    return report.id();
  }

  /**
   * Whom the report's EHR has under that number. None if it has nobody, or there is no EHR to ask.
   */
  public Optional<Patient> lookUp(String id, Identifier number) {
    StoredReport report = find(id);
    Route route =
        route(new Recording(chart.journal, configuration, chart.fingerprintOf(report)), report);
    try {
      return chart.identification.lookUp(number, route, configuration);
    } catch (IOException e) {
      throw new ChartException(
          ChartException.Kind.UNAVAILABLE, "The EHR cannot be asked. " + e.getMessage());
    }
  }

  private static ReportContent contentFor(
      Identity identity, Recording recording, StoredReport report) {
    return recording.compared(
        recording.readingFor(report, noted(report, identity.ecg())),
        identity.filing(report.filing().processingId(), true));
  }

  private static void refuseASecondReport(Recording recording, Identity identity) {
    for (StoredReport other : recording.standing()) {
      if (other.hold() == null && identity.isOf(other)) {
        throw new ChartException(
            ChartException.Kind.CONFLICT,
            "That patient has a report on this ECG already, from message " + other.message() + ".");
      }
    }
  }

  private Identity assigned(StoredReport report, Patient to, Recording recording) {
    Ecg ecg = report.content().withoutSamples().withEncounter(Encounter.NONE).withOrder(Order.NONE);
    Identity identity = identify(ecg.withPatient(to), recording, report);
    if (identity.hold() != null) {
      throw new ChartException(ChartException.Kind.CONFLICT, identity.hold().reason() + ".");
    }
    Patient patient = identity.ecg().patient();
    PersonName name =
        patient.name() != null || identity.lookup() == null || patient.identifiers().isEmpty()
            ? patient.name()
            : lookUp(report.id(), patient.identifiers().get(0)).map(Patient::name).orElse(null);
    Patient named =
        new Patient(
            patient.identifiers(),
            patient.reference(),
            name,
            patient.birthDate(),
            patient.statedAge(),
            patient.sex());
    return new Identity(
        identity.ecg().withPatient(named),
        identity.claimed(),
        identity.lookup(),
        null,
        identity.waiting());
  }

  /** The reading rests on age and sex, so the console says when those were another person's. */
  private static Ecg noted(StoredReport report, Ecg ecg) {
    Ecg analysed = report.content().withoutSamples();
    return Objects.equals(analysed.age(), ecg.age())
            && analysed.patient().sex() == ecg.patient().sex()
        ? ecg
        : ecg.withWarning(
            "The ECG was read for the age and sex that its source gave. Analyse it again to have it read for this patient's.");
  }

  private Identity identify(Ecg ecg, Recording recording, StoredReport report) {
    return chart.identification.identify(
        ecg,
        report.filing().processingId(),
        route(recording, report),
        configuration,
        Identification.Patience.FULL);
  }

  private static Route route(Recording recording, StoredReport report) {
    return recording.routes(report).stream()
        .findFirst()
        .orElseThrow(
            () ->
                new ChartException(
                    ChartException.Kind.CONFLICT,
                    "No route takes this report's message any more."));
  }

  private String act(String id, String reason, BiFunction<Recording, StoredReport, String> decide) {
    if (reason.isBlank()) {
      throw new ChartException(ChartException.Kind.INVALID, "Give a reason.");
    }
    return chart.change(
        find(id),
        configuration,
        (recording, report) -> {
          if (report.withdrawal() != null || report.superseded()) {
            throw new ChartException(
                ChartException.Kind.CONFLICT, "The report has been withdrawn or superseded.");
          }
          return decide.apply(recording, report);
        });
  }

  private StoredReport find(String id) {
    return chart
        .journal
        .reports()
        .find(id)
        .orElseThrow(
            () -> new ChartException(ChartException.Kind.NOT_FOUND, "There is no such report."));
  }
}
