package org.ecggateway.chart;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.ecggateway.ecg.Ecg;
import org.ecggateway.ecg.Merge;
import org.ecggateway.journal.Actor;
import org.ecggateway.journal.AuditAction;
import org.ecggateway.journal.Delivery;
import org.ecggateway.journal.Filing;
import org.ecggateway.journal.PastEcg;
import org.ecggateway.journal.RecordingChange;
import org.ecggateway.journal.StoredMessage;
import org.ecggateway.journal.StoredReport;
import org.ecggateway.route.Configuration;
import org.ecggateway.route.Route;
import org.jspecify.annotations.Nullable;

/**
 * Asks again whose a stored report is: before it goes to an EHR, and when ADT retires its number.
 */
public final class Reidentification {
  /** How long what an EHR said of a patient is taken to hold. */
  private static final Duration FRESH = Duration.ofSeconds(10);

  private final Chart chart;
  private final Configuration configuration;

  /** What may become of a delivery to an EHR. */
  public enum Clearance {
    GO,
    /** The EHR does not know the patient yet. */
    WAIT,
    /** The report has been held or changed, and the delivery cancelled. */
    STOP
  }

  /**
   * {@code patient} is the EHR's reference, if it offers a search; or the ID that it does not know.
   */
  public record Checked(Clearance clearance, @Nullable String patient) {}

  public Reidentification(Chart chart) {
    this.chart = chart;
    configuration = chart.configuration();
  }

  /**
   * Finds the patient in the delivery's EHR, and holds or changes the report if that calls for it.
   *
   * @throws IOException if the EHR cannot be asked
   */
  public Checked before(Delivery delivery) throws IOException {
    Filing.Lookup lookup =
        chart
            .journal
            .reports()
            .filingIfCurrent(delivery.report(), delivery.version())
            .map(Filing::lookup)
            .orElse(null);
    if (lookup != null
        && lookup.ehr().equals(delivery.destination())
        && delivery.tries() == 0
        && Instant.now().isBefore(lookup.at().plus(FRESH))) {
      return new Checked(Clearance.GO, lookup.reference());
    }
    StoredReport stored = chart.journal.reports().find(delivery.report()).orElseThrow();
    if (stored.state() != StoredReport.State.LIVE || delivery.version() < stored.sendFrom()) {
      return new Checked(Clearance.STOP, null);
    }
    Route route =
        Stream.concat(
                new Recording(chart.journal, configuration, chart.fingerprintOf(stored))
                    .routes(stored).stream(),
                configuration.routes().stream())
            .filter(one -> delivery.destination().equals(one.ehr()))
            .findFirst()
            .orElse(null);
    if (route == null) {
      return new Checked(Clearance.GO, null);
    }
    Identity identity = identify(stored, route, Identification.Patience.FULL);
    if (identity.waiting() != null && identity.waiting().fault() != null) {
      throw identity.waiting().fault();
    }
    if (changes(stored, identity)) {
      chart.change(
          stored,
          configuration,
          (recording, report) ->
              report.version() == stored.version()
                  && report.state() == StoredReport.State.LIVE
                  && follow(recording, report, identity, Actor.GATEWAY, "the EHR"));
      return new Checked(Clearance.STOP, null);
    }
    return identity.lookup() == null
        ? new Checked(Clearance.WAIT, identity.ecg().patient().id())
        : new Checked(Clearance.GO, identity.lookup().reference());
  }

  /**
   * Moves the retired number's reports to the survivor, and says how many. What has been delivered
   * is not sent again.
   */
  int after(Merge merge, StoredMessage adt) {
    int moved = 0;
    for (StoredReport stored : chart.journal.reports().ofPatient(merge.retired().value(), null)) {
      if (stored.withdrawal() == null
          && !stored.superseded()
          && chart.change(
              stored, configuration, (recording, report) -> after(adt, recording, report))) {
        moved++;
      }
    }
    chart.journal.history().ofNumber(merge.retired().value()).forEach(kept -> follow(kept.ecg()));
    return moved;
  }

  /** The history does not know an ECG's route, so any that knows its numbering will do. */
  private void follow(PastEcg ecg) {
    configuration.routes().stream()
        .map(
            route ->
                chart.identification.identify(
                    ecg.content().withoutSamples(),
                    ecg.filing().processingId(),
                    route,
                    configuration,
                    Identification.Patience.NONE))
        .filter(
            identity ->
                identity.hold() == null
                    && !Identity.same(ecg.content().patient(), identity.ecg().patient()))
        .findFirst()
        .ifPresent(
            identity ->
                chart
                    .journal
                    .history()
                    .refile(
                        new PastEcg(
                            ecg.report(),
                            null,
                            ecg.samples(),
                            identity.filing(ecg.filing().processingId(), false),
                            ecg.content().about(identity.ecg()))));
  }

  private boolean after(StoredMessage adt, Recording recording, StoredReport report) {
    List<Route> routes = recording.routes(report);
    if (report.withdrawal() != null || routes.isEmpty()) {
      return false;
    }
    Identity identity = identify(report, routes.get(0), Identification.Patience.NONE);
    if (!isRenumbered(report, identity)) {
      return false;
    }
    if (report.hold() != null) {
      // Under the survivor's number the doubt may be gone.
      recording.change.reconsider().add(report.message());
      return true;
    }
    return follow(recording, report, identity, SenderRights.actor(adt), "message " + adt.id());
  }

  private Identity identify(StoredReport report, Route route, Identification.Patience patience) {
    return chart.identification.identify(
        report.content().withoutSamples(),
        report.filing().processingId(),
        route,
        configuration,
        patience);
  }

  private static boolean changes(StoredReport report, Identity identity) {
    Ecg before = report.content().withoutSamples();
    return identity.hold() != null
        || isRenumbered(report, identity)
        || !before.encounter().equals(identity.ecg().encounter())
        || !before.order().equals(identity.ecg().order())
        || Recording.isChild(before) != Recording.isChild(identity.ecg());
  }

  private static boolean isRenumbered(StoredReport report, Identity identity) {
    return !Identity.same(report.content().patient(), identity.ecg().patient());
  }

  private boolean follow(
      Recording recording, StoredReport report, Identity identity, Actor actor, String source) {
    Filing filing = report.filing();
    Original original = Original.of(report, chart.journal);
    if (identity.hold() != null) {
      recording.write(report.with(filing.withHold(identity.hold())), original, List.of());
      return true;
    }
    RecordingChange.Act act =
        isRenumbered(report, identity)
            ? new RecordingChange.Act(
                AuditAction.MERGE,
                actor,
                "Patient %s is now %s, says %s"
                    .formatted(
                        report.content().patient().id(), identity.ecg().patient().id(), source))
            : new RecordingChange.Act(AuditAction.REPORT, actor, "Completed from " + source);
    recording.write(
        report
            .next(recording.readingFor(report, identity.ecg()), false)
            .with(
                new Filing(
                    filing.claimed(),
                    filing.processingId(),
                    filing.byOperator(),
                    identity.lookup(),
                    null,
                    null)),
        original,
        List.of(act));
    return true;
  }
}
