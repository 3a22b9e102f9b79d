package org.ecggateway.pipeline;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.ecggateway.ecg.Ecg;
import org.ecggateway.ecg.MalformedException;
import org.ecggateway.ecg.Patient;
import org.ecggateway.ecg.UnusableException;
import org.ecggateway.format.Formats;
import org.ecggateway.format.Limits;
import org.ecggateway.inbound.Arrival;
import org.ecggateway.inbound.Faults;
import org.ecggateway.inbound.Intake;
import org.ecggateway.inbound.MemoryBudget;
import org.ecggateway.inbound.MessageBuffer;
import org.ecggateway.inbound.Receipt;
import org.ecggateway.journal.Inbox;
import org.ecggateway.journal.JournalException;
import org.ecggateway.journal.MessageStatus;
import org.ecggateway.journal.NewMessage;
import org.ecggateway.route.Hashes;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Reads an arriving message far enough to answer for it, and puts it in the journal. */
final class JournalIntake implements Intake {
  private static final Logger LOG = Logger.getLogger(JournalIntake.class);

  /** A sender with a backlog sends its next message within this time of an answer. */
  private static final long BURST_NANOS = TimeUnit.MILLISECONDS.toNanos(20);

  private final Inbox inbox;
  private final Load load;
  private final Path spool;
  private final MemoryBudget budget;
  private final Bell analysts;
  private final Metrics metrics;
  private volatile boolean closed;
  private volatile long lastAnswer = System.nanoTime() - BURST_NANOS;
  private volatile boolean burst;
  private volatile boolean used;

  private record Reading(MessageStatus status, @Nullable String reason, List<Patient> patients) {}

  JournalIntake(
      Inbox inbox, Load load, Path spool, MemoryBudget budget, Bell analysts, Metrics metrics) {
    this.inbox = inbox;
    this.load = load;
    this.spool = spool;
    this.budget = budget;
    this.analysts = analysts;
    this.metrics = metrics;
  }

  @Override
  public MessageBuffer buffer() {
    return new MessageBuffer(spool, Limits.MESSAGE_BYTES, budget);
  }

  @Override
  public Receipt accept(Arrival arrival) {
    return take(arrival, null);
  }

  @Override
  public Receipt reject(Arrival arrival, String reason) {
    Receipt receipt = take(arrival, reason);
    return Receipt.rejected(receipt.id(), reason);
  }

  /** Whether messages are coming in one upon another. */
  boolean inBurst() {
    return burst && System.nanoTime() - lastAnswer < 2 * BURST_NANOS;
  }

  boolean used() {
    return used;
  }

  void close() {
    closed = true;
  }

  private Receipt take(Arrival arrival, @Nullable String fault) {
    long start = System.nanoTime();
    used = true;
    String refusal = closed ? "The gateway is stopping" : load.refusal(arrival.bytes().length);
    Receipt receipt;
    try {
      receipt =
          refusal != null
              ? Receipt.retryLater(refusal)
              : store(
                  arrival,
                  fault == null
                      ? read(arrival)
                      : new Reading(MessageStatus.REJECTED, fault, List.of()));
    } catch (JournalException e) {
      LOG.warnf("Asked a sender to try later. %s", e.getMessage());
      receipt = Receipt.retryLater("The gateway cannot write to its journal");
    } catch (OutOfMemoryError e) {
      LOG.warnf(
          "Asked a sender to try later: no memory for a message of %d bytes",
          arrival.bytes().length);
      receipt = Receipt.retryLater("The gateway has no memory for this message");
    }
    long end = System.nanoTime();
    // Refusals do not count, or a full queue would slow the work that empties it.
    if (receipt.accepted()) {
      burst = start - lastAnswer < BURST_NANOS;
      lastAnswer = end;
    }
    metrics.received(arrival.origin().door(), receipt.kind(), end - start);
    return receipt;
  }

  private static Reading read(Arrival arrival) {
    try {
      List<Patient> patients = Formats.read(arrival.bytes()).stream().map(Ecg::patient).toList();
      return new Reading(MessageStatus.QUEUED, null, patients);
    } catch (MalformedException e) {
      return new Reading(MessageStatus.REJECTED, e.getMessage(), List.of());
    } catch (UnusableException e) {
      return new Reading(MessageStatus.SKIPPED, e.getMessage(), List.of());
    } catch (RuntimeException | StackOverflowError e) {
      // Our fault rather than the sender's, so it is kept for a release that can read it.
      LOG.errorf("A reader failed: %s", Faults.withoutData(e));
      return new Reading(MessageStatus.PARKED, "The gateway failed to read it: " + e, List.of());
    }
  }

  private Receipt store(Arrival arrival, Reading reading) {
    String messageId =
        arrival.messageId() == null || arrival.messageId().isBlank() ? null : arrival.messageId();
    Inbox.Stored stored =
        inbox.store(
            new NewMessage(
                arrival.origin(),
                messageId,
                Identities.ofMessage(arrival.origin(), messageId),
                arrival.digest() != null ? arrival.digest() : Hashes.sha256(arrival.bytes()),
                arrival.bytes(),
                reading.status(),
                reading.reason(),
                reading.patients()));
    if (stored.clash()) {
      metrics.clashed();
      LOG.warnf(
          "Message %d has the ID of an earlier one but other content. Both are kept.", stored.id());
    }
    if (reading.status() == MessageStatus.REJECTED) {
      LOG.infof(
          "Message %d was rejected at the %s door; the console shows why",
          stored.id(), arrival.origin().door());
      return Receipt.rejected(stored.id(), String.valueOf(reading.reason()));
    }
    if (!stored.repeat() && reading.status() == MessageStatus.QUEUED) {
      load.queued();
      analysts.ring();
    }
    return new Receipt(
        stored.repeat() ? Receipt.Kind.DUPLICATE : Receipt.Kind.STORED, stored.id(), "");
  }
}
