package org.ecggateway.chart;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ecggateway.ecg.Ecg;
import org.ecggateway.ecg.MalformedException;
import org.ecggateway.ecg.Origin;
import org.ecggateway.ecg.ProcessingId;
import org.ecggateway.ecg.UnusableException;
import org.ecggateway.format.Content;
import org.ecggateway.journal.message.AnalysisQueue;
import org.ecggateway.journal.message.Result;
import org.ecggateway.journal.report.RecordingChange;
import org.ecggateway.journal.stored.Cause;
import org.ecggateway.journal.stored.Delivery;
import org.ecggateway.journal.stored.MessageStatus;
import org.ecggateway.journal.stored.Outgoing;
import org.ecggateway.journal.stored.Payload;
import org.ecggateway.journal.stored.StoredMessage;
import org.ecggateway.journal.stored.StoredReport;
import org.ecggateway.route.Configuration;
import org.ecggateway.route.Destination;
import org.ecggateway.route.FileFacts;
import org.ecggateway.route.Route;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Takes one message through the chart: what it says of earlier ECGs, and then its own recordings.
 */
final class MessageCharting {
  private static final Logger LOG = Logger.getLogger(MessageCharting.class);

  static final String NO_ROUTE =
      "No route matches this message. It goes nowhere until a route does, and it is analysed again";

  /** A message has the first of these that any of its parts has. */
  private static final List<MessageStatus> BY_WEIGHT =
      List.of(
          MessageStatus.PARKED,
          MessageStatus.HELD,
          MessageStatus.ANALYZED,
          MessageStatus.APPLIED,
          MessageStatus.DUPLICATE,
          MessageStatus.SKIPPED);

  private final Chart chart;
  private final Configuration configuration;
  private final AnalysisQueue.Claim claim;
  private final StoredMessage message;
  private final byte[] bytes;
  private final List<Charted> parts = new ArrayList<>();

  /** The last recording's change, which is written together with the message's result. */
  private @Nullable RecordingChange pending;

  MessageCharting(Chart chart, AnalysisQueue.Claim claim) {
    this.chart = chart;
    this.claim = claim;
    configuration = chart.configuration();
    message = claim.message();
    bytes = chart.journal.messages().original(message);
  }

  /** None if it speaks of earlier ECGs and must wait until those are charted. */
  Optional<Result> run() {

    List<Origin> senders = chart.journal.messages().origins(message);
    // A route that sends nowhere has no say in the patient's numbers while another sends somewhere.
    List<Route> routes =
        senders.stream()
            .flatMap(origin -> configuration.routeFor(new FileFacts(origin, bytes)).stream())
            .distinct()
            .sorted(Comparator.comparing(route -> route.destinations().isEmpty()))
            .toList();
    List<Ecg> recordings = List.of();
    try {
      Route first = routes.isEmpty() ? Route.UNMATCHED : routes.get(0);
      Content content = Content.of(bytes, first.timeZone());
      if (content instanceof Content.Commitment) {
        return Optional.of(commitment());
      } else if (!(content instanceof Content.Ecgs)
          && chart.journal.analysisQueue().hasEarlier(claim)) {
        return Optional.empty();
      }
      apply(content, first);
      recordings = content.recordings();
    } catch (MalformedException | UnusableException e) {
      // Its sender has been told yes, so it is not "rejected" now.
      skip(String.valueOf(e.getMessage()));
    }
    if (recordings.isEmpty()) {
      new Forwarding(configuration, message, bytes, routes).original(senders).forEach(this::queue);
    }
    chart(recordings, routes.isEmpty() ? List.of(Route.UNMATCHED) : routes, senders);

    String reason =
        parts.stream()
            .map(Charted::reason)
            .filter(Objects::nonNull)
            .distinct()
            .collect(Collectors.joining("; "));
    return Optional.of(
        new Result(
            parts.stream()
                .map(Charted::status)
                .min(Comparator.comparing(BY_WEIGHT::indexOf))
                .orElse(MessageStatus.SKIPPED),
            parts.stream().map(Charted::cause).filter(Objects::nonNull).findFirst().orElse(null),
            reason.isEmpty() ? null : reason,
            routes.isEmpty() ? null : routes.get(0).name(),
            parts.stream()
                .flatMap(part -> Stream.ofNullable(part.report()))
                .map(report -> report.content().understood().interpretation())
                .toList(),
            pending));
  }

  private void apply(Content content, Route route) {
    ProcessingId processingId = new FileFacts(message.origin(), bytes).processingId();
    if (content instanceof Content.PatientEvent event) {
      parts.add(Renumbering.apply(chart, message, event.merges()));
    } else if (content instanceof Content.Orders placed) {
      parts.add(new OrderActs(chart).arrived(message, placed.orders(), processingId));
    } else if (content instanceof Content.Retractions taken) {
      SourceWithdrawals withdrawals = new SourceWithdrawals(chart, configuration);
      taken
          .withdrawals()
          .forEach(
              one ->
                  parts.add(
                      withdrawals.apply(
                          one.about(route.mended(one.patient())), message, processingId)));
    } else if (content instanceof Content.Signed signed) {
      SignedElsewhere results =
          new SignedElsewhere(chart, configuration, message, processingId, signed.recordings());
      signed
          .results()
          .forEach(
              one -> results.apply(one.about(route.mended(one.patient()))).ifPresent(parts::add));
    }
  }

  private void chart(List<Ecg> recordings, List<Route> routes, List<Origin> senders) {
    for (int i = 0; i < recordings.size(); i++) {
      if (pending != null) {
        chart.write(pending);
        pending = null;
      }
      String which = recordings.size() == 1 ? "" : "Recording " + (i + 1) + ": ";
      try {
        Original original = new Original(message, bytes, i, recordings.get(i).decoded());
        RecordingCharting charting =
            new RecordingCharting(chart, configuration, original, routes, claim.anew());
        Charted charted = charting.decide();
        parts.add(
            new Charted(
                charted.status(),
                charted.cause(),
                charted.reason() == null ? null : which + charted.reason(),
                charted.report()));
        pending = charting.recording.change.entries().isEmpty() ? null : charting.recording.change;
        StoredReport report = charted.report();
        if (report != null
            && report.withdrawal() == null
            && charting.recording.routes(report).isEmpty()) {
          LOG.logf(
              report.critical() ? Logger.Level.ERROR : Logger.Level.WARN,
              "Message %d%s fits no route, and is parked",
              message.id(),
              report.critical() ? ", a CRITICAL ECG," : "");
          parts.add(Charted.parked(Cause.NO_ROUTE, NO_ROUTE));
        }
      } catch (MalformedException | UnusableException e) {
        skip(which + e.getMessage());
        forward(recordings.get(i), i, routes, senders);
      }
    }
  }

  /** An ECG that gives no report still goes to the archives, if its patient is sure. */
  private void forward(Ecg ecg, int index, List<Route> routes, List<Origin> senders) {
    try {
      Forwarding forwarding = new Forwarding(configuration, message, bytes, routes);
      List<Outgoing> due =
          Stream.concat(
                  forwarding.original(senders).stream(), forwarding.unreported(ecg, index).stream())
              .toList();
      Optional<String> doubt = due.isEmpty() ? Optional.empty() : doubtAbout(ecg, routes.get(0));
      doubt.ifPresentOrElse(
          why -> parts.add(Charted.parked(Cause.NOT_FORWARDED, "It was not forwarded. " + why)),
          () -> due.forEach(this::queue));
    } catch (MalformedException | UnusableException e) {
      skip("It was not forwarded: " + e.getMessage());
    }
  }

  private Optional<String> doubtAbout(Ecg ecg, Route route) {
    Identity local =
        chart.identification.locally(
            route.received(ecg, message.receivedAt()),
            new FileFacts(message.origin(), bytes).processingId(),
            route,
            configuration);
    Identity identity =
        chart.identification.confirm(
            local, route, configuration, Identification.Patience.BRIEF, false);
    if (identity.hold() != null) {
      return Optional.of(identity.hold().reason());
    } else if (identity.unanswered() != null) {
      return Optional.of(identity.unanswered().words());
    }
    return Optional.ofNullable(identity.lookup())
        .filter(lookup -> lookup.reference() == null)
        .map(lookup -> "The EHR does not know the patient");
  }

  private Result commitment() {
    Destination asker = configuration.commitmentsOf(message.origin().callingAe()).orElse(null);
    if (asker == null) {
      return Result.parked(
          Cause.NO_COMMITMENT_DESTINATION,
          "It asks for storage commitment, and no destination of type commitment has its sender's title");
    }
    queue(
        new Outgoing(
            asker.name(),
            asker.target().type(),
            Delivery.Purpose.COMMITMENT,
            new Payload(
                Delivery.ofMessage(message.id()) + ".dcm",
                DicomRendering.MEDIA_TYPE,
                new byte[0])));
    return Result.without(MessageStatus.APPLIED, "It asks for storage commitment", null);
  }

  private void queue(Outgoing outgoing) {
    chart.journal.deliveryQueue().queue(message.id(), outgoing);
    chart.wakeDestination.accept(outgoing.destination());
  }

  private void skip(String reason) {
    parts.add(new Charted(MessageStatus.SKIPPED, reason, null));
  }
}
