package org.ecggateway.pipeline;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.function.Supplier;
import org.ecggateway.inbound.Faults;
import org.ecggateway.journal.Attempt;
import org.ecggateway.journal.Delivery;
import org.ecggateway.journal.DeliveryQueue;
import org.ecggateway.journal.Document;
import org.ecggateway.journal.Journal;
import org.ecggateway.outbound.Outcome;
import org.ecggateway.outbound.Payload;
import org.ecggateway.outbound.Sender;
import org.ecggateway.outbound.Senders;
import org.ecggateway.route.Destination;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Works through one destination's queue. A peer's answer may name a patient, so is never logged.
 */
final class Courier {
  private static final Logger LOG = Logger.getLogger(Courier.class);
  private static final Duration LINGER = Duration.ofSeconds(2);

  final Destination destination;
  final Crew crew;
  private final Journal journal;
  private final DeliveryQueue queue;
  private final Metrics metrics;
  private final Schedule schedule;
  private volatile @Nullable Contact last;

  /** The latest attempt. */
  record Contact(Instant at, Outcome outcome) {
    boolean down() {
      return outcome.kind() == Outcome.Kind.UNAVAILABLE || outcome.kind() == Outcome.Kind.FAILED;
    }
  }

  Courier(Destination destination, Journal journal, Metrics metrics) {
    this.destination = destination;
    this.journal = journal;
    this.metrics = metrics;
    queue = journal.deliveryQueue();
    schedule = new Schedule(destination.retry());
    crew = new Crew("to-" + destination.name());
  }

  void start() {
    Supplier<Sender> senders = Senders.of(destination.target());
    for (int i = 0; i < destination.connections(); i++) {
      crew.hire(new Rider(i, senders.get()));
    }
  }

  @Nullable Contact last() {
    return last;
  }

  private void deliver(Delivery delivery, Sender sender) throws InterruptedException {
    Document document = journal.deliveries().document(delivery.id()).orElseThrow();
    Instant start = Instant.now();
    Outcome outcome = attempt(delivery, document, sender);
    Instant end = Instant.now();
    DeliveryQueue.Next next = schedule.after(delivery, outcome, end);
    Attempt attempt =
        new Attempt(
            start,
            Duration.between(start, end).toMillis(),
            outcome.kind().name(),
            outcome.answer());
    Crew.insist(() -> queue.finish(delivery, attempt, next));
    note(new Contact(end, outcome));
    if (outcome.delivered()) {
      journal
          .messages()
          .find(delivery.message())
          .ifPresent(
              message ->
                  metrics.delivered(
                      destination.name(), Duration.between(message.receivedAt(), end)));
    } else if (next.state() == Delivery.State.PARKED) {
      LOG.warnf(
          "The delivery of message %d to %s is parked; the console shows why",
          delivery.message(), destination.name());
    }
  }

  private Outcome attempt(Delivery delivery, Document document, Sender sender) {
    if (!delivery.type().equals(destination.target().type())) {
      return Outcome.refused(
          "This was made for a destination of type %s, and %s is now of type %s. Analyse the message again."
              .formatted(delivery.type(), destination.name(), destination.target().type()));
    }
    try {
      return sender.send(new Payload(document.name(), document.mediaType(), document.bytes()));
    } catch (IOException e) {
      sender.close();
      return Outcome.unavailable(e);
    } catch (RuntimeException e) {
      LOG.errorf("The sender to %s failed: %s", destination.name(), Faults.withoutData(e));
      sender.close();
      return Outcome.failed("The sender failed: " + e);
    }
  }

  private synchronized void note(Contact contact) {
    metrics.attempted(destination.name(), contact.outcome().kind());
    boolean wasDown = last != null && last.down();
    if (contact.down() && !wasDown) {
      LOG.warnf(
          "Destination %s is failing, and its reports wait; the console shows why",
          destination.name());
    } else if (wasDown && !contact.down()) {
      LOG.infof("Destination %s answers again", destination.name());
    }
    last = contact;
  }

  private final class Rider implements Crew.Worker {
    private final int number;
    private final Sender sender;
    private @Nullable Instant hangUpAt;

    Rider(int number, Sender sender) {
      this.number = number;
      this.sender = sender;
    }

    @Override
    public boolean step() throws InterruptedException {
      Optional<Delivery> next =
          schedule.allows(number, Instant.now())
              ? queue.claim(destination.name())
              : Optional.empty();
      if (next.isEmpty()) {
        if (hangUpAt != null && Instant.now().isAfter(hangUpAt)) {
          leave();
        }
        return false;
      }
      try {
        deliver(next.get(), sender);
      } finally {
        queue.drop(next.get());
        hangUpAt = Instant.now().plus(LINGER);
      }
      return true;
    }

    @Override
    public void leave() {
      hangUpAt = null;
      sender.close();
    }
  }
}
