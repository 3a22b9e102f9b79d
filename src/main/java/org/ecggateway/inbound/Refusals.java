package org.ecggateway.inbound;

import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.ecggateway.ecg.Door;
import org.ecggateway.ecg.Origin;
import org.ecggateway.journal.Actor;
import org.ecggateway.journal.Audit;
import org.ecggateway.journal.AuditAction;
import org.ecggateway.journal.JournalException;
import org.ecggateway.work.Metrics;
import org.jboss.logging.Logger;

/**
 * Counts every refusal at a door. A caller who keeps trying is logged and audited once a minute.
 */
final class Refusals {
  private static final Logger LOG = Logger.getLogger(Refusals.class);
  private static final Duration QUIET = Duration.ofMinutes(1);
  private static final int MOST_A_MINUTE = 100;

  private final Audit audit;
  private final Metrics metrics;
  private final Set<List<Object>> told = new HashSet<>();
  private Instant since = Instant.EPOCH;

  Refusals(Audit audit, Metrics metrics) {
    this.audit = audit;
    this.metrics = metrics;
    for (Door door : Door.values()) {
      metrics.counter("ecg.refused", "door", door);
    }
  }

  /** {@code what} must not name a patient. */
  void note(Origin origin, String what) {
    metrics.counter("ecg.refused", "door", origin.door()).increment();
    if (isNew(List.of(origin, what))) {
      LOG.warnf(
          "Refused %s at %s, on the %s door, %s",
          Objects.requireNonNullElse(origin.callingAe(), "a caller"),
          origin.address(),
          origin.door(),
          what);
      try {
        audit.record(
            new Actor(origin.sender(), origin.address()),
            AuditAction.DENY,
            null,
            origin.door() + ": refused " + what);
      } catch (JournalException e) {
        // That may be the very reason for the refusal, and the log has it.
      }
    }
  }

  private synchronized boolean isNew(List<Object> refusal) {
    if (Instant.now().isAfter(since.plus(QUIET))) {
      since = Instant.now();
      told.clear();
    }
    return told.size() < MOST_A_MINUTE && told.add(refusal);
  }
}
