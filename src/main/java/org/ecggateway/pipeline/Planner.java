package org.ecggateway.pipeline;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.ecggateway.ecg.Door;
import org.ecggateway.ecg.Ecg;
import org.ecggateway.ecg.Interpretation;
import org.ecggateway.ecg.Lead;
import org.ecggateway.ecg.MalformedException;
import org.ecggateway.ecg.Origin;
import org.ecggateway.ecg.Samples;
import org.ecggateway.ecg.UnusableException;
import org.ecggateway.ecg.Waveform;
import org.ecggateway.format.Formats;
import org.ecggateway.inbound.Arrival;
import org.ecggateway.inbound.FileFacts;
import org.ecggateway.journal.MessageStatus;
import org.ecggateway.journal.ReportContent;
import org.ecggateway.journal.StoredReport;
import org.ecggateway.outbound.Payload;
import org.ecggateway.outbound.Rendering;
import org.ecggateway.outbound.Senders;
import org.ecggateway.report.Report;
import org.ecggateway.report.fhir.FhirReport;
import org.ecggateway.route.Configuration;
import org.ecggateway.route.Destination;
import org.ecggateway.route.Dispatch;
import org.ecggateway.route.Endpoint;
import org.ecggateway.route.Route;
import org.ecggateway.route.Target;
import org.jspecify.annotations.Nullable;

/** Takes a message from its bytes to the documents that it gives. It stores and sends nothing. */
public final class Planner {
  static final String NO_PATIENT =
      "Not sent: the ECG has no patient identifier or reference, and a patient is never guessed";

  /** Samples in a lead. */
  private static final int MOST_DECODED = 20_000;

  private final Interpreter interpreter;
  private final Demographics demographics = new Demographics();

  public Planner(Interpreter interpreter) {
    this.interpreter = interpreter;
  }

  /** What would follow if this file came from there. It asks no EHR for an age or sex. */
  public Plan trial(Configuration configuration, Origin origin, byte[] bytes) {
    Arrival arrival = FileFacts.arrivalOf(origin, bytes);
    String identity = Identities.ofMessage(arrival.origin(), arrival.messageId());
    return new Planning(configuration, arrival, identity, List.of(), false).plan();
  }

  /** As if the file took the last route, which is most often the one for everything else. */
  void rehearse(Configuration configuration, byte[] bytes) {
    Arrival arrival = FileFacts.arrivalOf(Origin.of(Door.DICOM, Endpoint.LOOPBACK, null), bytes);
    Route last = configuration.routes().get(configuration.routes().size() - 1);
    new Planning(configuration, arrival, "", List.of(), false).plan(last, Formats.read(bytes));
  }

  /** {@code earlier} holds the reports from any analysis of this message before. */
  Plan plan(
      Configuration configuration, Arrival arrival, String identity, List<StoredReport> earlier) {
    return new Planning(configuration, arrival, identity, earlier, true).plan();
  }

  /**
   * Readers decode samples on demand, and several steps read them all: a short ECG is decoded once.
   */
  private static Ecg decoded(Ecg ecg) {
    Waveform waveform = ecg.waveform();
    if (waveform.length() > MOST_DECODED) {
      return ecg;
    }
    Map<Lead, Samples> leads = new EnumMap<>(Lead.class);
    waveform.leads().forEach((lead, samples) -> leads.put(lead, Samples.of(samples.toArray())));
    return new Ecg(
        new Waveform(leads, waveform.rateHz()),
        ecg.patient(),
        ecg.encounter(),
        ecg.order(),
        ecg.recordedAt(),
        ecg.warnings());
  }

  static Report.Source sourceOf(Origin origin, @Nullable String messageId) {
    return new Report.Source(origin.door(), origin.sender(), messageId);
  }

  private final class Planning {
    private final Configuration configuration;
    private final Arrival arrival;
    private final String identity;
    private final List<StoredReport> earlier;
    private final boolean live;

    Planning(
        Configuration configuration,
        Arrival arrival,
        String identity,
        List<StoredReport> earlier,
        boolean live) {
      this.configuration = configuration;
      this.arrival = arrival;
      this.identity = identity;
      this.earlier = earlier;
      this.live = live;
    }

    Plan plan() {
      Route route =
          configuration.routeFor(new FileFacts(arrival.origin(), arrival.bytes())).orElse(null);
      try {
        List<Ecg> recordings = Formats.read(arrival.bytes());
        return route == null
            ? Plan.without(MessageStatus.SKIPPED, "No route matches this message", null)
            : plan(route, recordings);
      } catch (MalformedException e) {
        return Plan.without(MessageStatus.REJECTED, e.getMessage(), route);
      } catch (UnusableException e) {
        return Plan.without(MessageStatus.SKIPPED, e.getMessage(), route);
      }
    }

    private Plan plan(Route route, List<Ecg> recordings) {
      List<Plan.Item> items = new ArrayList<>();
      List<String> reasons = new ArrayList<>();
      for (int i = 0; i < recordings.size(); i++) {
        String which = recordings.size() == 1 ? "" : "Recording " + (i + 1) + ": ";
        try {
          Report report = report(route, i, decoded(recordings.get(i)));
          boolean identified = FhirReport.hasSubject(report);
          if (!identified) {
            reasons.add(which + NO_PATIENT);
          }
          items.add(
              item(
                  i,
                  report,
                  identified ? route.destinations() : List.of(),
                  why -> reasons.add(which + why)));
        } catch (UnusableException e) {
          reasons.add(which + e.getMessage());
        }
      }
      return new Plan(
          items.isEmpty() ? MessageStatus.SKIPPED : MessageStatus.ANALYZED,
          reasons.isEmpty() ? null : String.join("; ", reasons),
          route,
          items);
    }

    private Report report(Route route, int index, Ecg asRead) {
      Ecg ecg = route.localize(asRead);
      if (live
          && route.ehr() != null
          && configuration.destination(route.ehr()).target() instanceof Target.Fhir ehr) {
        ecg = demographics.complete(ecg, ehr);
      }
      Interpretation interpretation = interpreter.interpret(ecg, route.models());
      Report.Status status = route.partial() ? Report.Status.PARTIAL : Report.Status.PRELIMINARY;
      Report.Source source = sourceOf(arrival.origin(), arrival.messageId());
      Optional<StoredReport> current =
          earlier.stream().filter(old -> old.recording() == index && !old.superseded()).findFirst();
      if (current.isPresent()
          && current
              .get()
              .content()
              .saysTheSameAs(ReportContent.of(status.code(), ecg, interpretation))) {
        return new Report(
            current.get().id(), current.get().issued(), status, ecg, interpretation, source);
      }
      String id =
          current
              .map(old -> Identities.after(old.id()))
              .orElseGet(() -> Identities.ofReport(identity, index, asRead));
      return new Report(
          id, Instant.now().truncatedTo(ChronoUnit.MILLIS), status, ecg, interpretation, source);
    }

    private Plan.Item item(
        int index, Report report, List<Dispatch> dispatches, Consumer<String> withheld) {
      Rendering rendering = new Rendering(report, arrival.bytes());
      List<Plan.Shipment> shipments = new ArrayList<>();
      List<String> passedOver = new ArrayList<>();
      for (Dispatch dispatch : dispatches) {
        if (dispatch.wants(report.interpretation())) {
          Destination destination = configuration.destination(dispatch.destination());
          try {
            for (Payload payload :
                Senders.render(destination.target(), rendering, dispatch.pdf())) {
              shipments.add(new Plan.Shipment(destination, payload));
            }
          } catch (UnusableException e) {
            withheld.accept("Not sent to " + destination.name() + ": " + e.getMessage());
          }
        } else {
          passedOver.add(dispatch.destination());
        }
      }
      return new Plan.Item(index, report, rendering.fhir(), shipments, passedOver);
    }
  }
}
