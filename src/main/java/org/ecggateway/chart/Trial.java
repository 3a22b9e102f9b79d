package org.ecggateway.chart;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.ecggateway.ecg.Ecg;
import org.ecggateway.ecg.Interpretation;
import org.ecggateway.ecg.MalformedException;
import org.ecggateway.ecg.Origin;
import org.ecggateway.ecg.ProcessingId;
import org.ecggateway.ecg.UnusableException;
import org.ecggateway.format.Content;
import org.ecggateway.journal.message.NewMessage;
import org.ecggateway.journal.stored.Filing;
import org.ecggateway.journal.stored.MessageStatus;
import org.ecggateway.journal.stored.Outgoing;
import org.ecggateway.journal.stored.Payload;
import org.ecggateway.journal.stored.ReportContent;
import org.ecggateway.journal.stored.StoredMessage;
import org.ecggateway.journal.stored.StoredReport;
import org.ecggateway.report.Author;
import org.ecggateway.route.Configuration;
import org.ecggateway.route.FileFacts;
import org.ecggateway.route.Route;
import org.jspecify.annotations.Nullable;

/** What would follow from a file. Nothing is kept or sent, and no journal or EHR is asked. */
public final class Trial {
  private final Configuration configuration;
  private final Interpreter interpreter;
  private final Identification identification =
      new Identification(
          null,
          ehr -> {
            throw new IllegalStateException("A trial asks no EHR");
          });

  public Trial(Configuration configuration, Interpreter interpreter) {
    this.configuration = configuration;
    this.interpreter = interpreter;
  }

  public Preview of(Origin origin, @Nullable String messageId, byte[] bytes) {
    FileFacts facts = new FileFacts(origin, bytes);
    Route route = configuration.routeFor(facts).orElse(null);
    return route == null && !facts.processingId().isProduction()
        ? Preview.without(MessageStatus.REJECTED, Configuration.NOT_PRODUCTION, null)
        : by(route, origin, messageId, bytes);
  }

  /** As if it took this route. */
  public Preview by(
      @Nullable Route route, Origin origin, @Nullable String messageId, byte[] bytes) {
    List<Ecg> recordings;
    try {
      recordings =
          Content.of(bytes, Objects.requireNonNullElse(route, Route.UNMATCHED).timeZone())
              .recordings();
    } catch (MalformedException e) {
      return Preview.without(MessageStatus.REJECTED, e.getMessage(), route);
    } catch (UnusableException e) {
      return Preview.without(MessageStatus.SKIPPED, e.getMessage(), route);
    }
    if (recordings.isEmpty()) {
      return Preview.without(
          MessageStatus.APPLIED,
          "It speaks of patients, orders or earlier ECGs, and makes no report",
          route);
    }
    StoredMessage message =
        new StoredMessage(
            0,
            Instant.now(),
            origin,
            messageId,
            NewMessage.identityOf(origin, messageId),
            bytes.length,
            1,
            null,
            MessageStatus.QUEUED,
            null,
            null,
            null,
            null,
            List.of(),
            0,
            0,
            0);
    List<Preview.Item> items = new ArrayList<>();
    List<String> reasons = new ArrayList<>();
    for (int i = 0; i < recordings.size(); i++) {
      String which = recordings.size() == 1 ? "" : "Recording " + (i + 1) + ": ";
      try {
        items.add(
            item(
                new Original(message, bytes, i, recordings.get(i).decoded()),
                Objects.requireNonNullElse(route, Route.UNMATCHED),
                why -> reasons.add(which + why)));
      } catch (UnusableException e) {
        reasons.add(which + e.getMessage());
      }
    }
    if (route == null && !items.isEmpty()) {
      reasons.add(MessageCharting.NO_ROUTE);
    }
    return new Preview(
        items.isEmpty()
            ? MessageStatus.SKIPPED
            : route == null ? MessageStatus.PARKED : MessageStatus.ANALYZED,
        reasons.isEmpty() ? null : String.join("; ", reasons),
        route,
        items);
  }

  private Preview.Item item(Original original, Route route, Consumer<String> withheld) {
    Ecg read = Objects.requireNonNull(original.ecg());
    StoredMessage message = original.message();
    ProcessingId processingId = new FileFacts(message.origin(), original.bytes()).processingId();
    Identity identity =
        identification.locally(
            route.received(read, message.receivedAt()), processingId, route, configuration);
    // It shows what follows once the EHR has confirmed the patient.
    Filing filing =
        identity
            .filing(false)
            .withLookup(
                route.ehr() == null ? null : new Filing.Lookup(route.ehr(), "", Instant.now()));
    Interpretation interpretation = interpreter.interpret(identity.ecg(), route.profile());
    StoredReport report =
        new StoredReport(
            0,
            ReportIds.ofReport(message.identity(), original.index(), read),
            0,
            original.index(),
            Fingerprint.of(read, processingId),
            false,
            1,
            1,
            Instant.now().truncatedTo(ChronoUnit.MILLIS),
            ReportContent.of(
                Author.machine(route.status(), interpreter.stamp(route.profile())),
                identity.ecg(),
                interpretation),
            filing);
    Dispatcher dispatcher = new Dispatcher(configuration, report, original, true, new Gate(filing));
    List<Outgoing> outgoing =
        new ArrayList<>(
            dispatcher.dispatch(List.of(route), List.of(), true, unused -> dispatcher.fhir()));
    for (Outgoing forward :
        new Forwarding(
                configuration,
                message,
                original.bytes(),
                original.index() == 0
                        && report.hold() == null
                        && route.mended(read.patient()).equals(read.patient())
                    ? List.of(route)
                    : List.of())
            .original(List.of(message.origin()))) {
      outgoing.add(
          0,
          new Outgoing(
              forward.destination(),
              forward.type(),
              forward.purpose(),
              new Payload("original.dcm", forward.document().mediaType(), original.bytes())));
    }
    dispatcher.withheld.forEach(withheld);
    if (report.hold() != null) {
      withheld.accept("Held: " + report.hold().reason());
    }
    return new Preview.Item(
        original.index(),
        Dispatcher.restore(report, message, identity.ecg()),
        dispatcher.fhir(),
        outgoing,
        dispatcher.passedOver);
  }
}
