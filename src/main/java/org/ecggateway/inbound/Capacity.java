package org.ecggateway.inbound;

import java.io.File;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.ecggateway.dicom.CommitmentRequest;
import org.ecggateway.ecg.MalformedException;
import org.ecggateway.journal.Backlog;
import org.ecggateway.journal.HeldCount;
import org.ecggateway.journal.Journal;
import org.ecggateway.journal.JournalException;
import org.ecggateway.route.Configuration;
import org.ecggateway.route.FileFacts;
import org.ecggateway.route.JournalSettings;
import org.ecggateway.route.Route;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** How full the queues and the disk are, as of the last look, and whether more may come in. */
public final class Capacity {
  private static final Logger LOG = Logger.getLogger(Capacity.class);

  /** {@code fault} says why the journal did not answer; the figures are then the last known. */
  public record Snapshot(
      Backlog analysis,
      Map<String, Backlog> destinations,
      HeldCount held,
      Set<String> paused,
      @Nullable String fault) {
    public Backlog of(String destination) {
      return destinations.getOrDefault(destination, Backlog.EMPTY);
    }
  }

  /** How long a failed write counts, since a database that is full may pass the trial. */
  private static final Duration AFTER_FAILURE = Duration.ofSeconds(5);

  private final Journal journal;
  private final Supplier<Configuration> configuration;
  private final File data;
  private final AtomicLong queuedSince = new AtomicLong();
  private volatile Snapshot snapshot =
      new Snapshot(Backlog.EMPTY, Map.of(), HeldCount.NONE, Set.of(), null);
  private volatile @Nullable String writeFault;
  private volatile Instant failedAt = Instant.EPOCH;
  private @Nullable String announced;

  public Capacity(Journal journal, Supplier<Configuration> configuration) {
    this.journal = journal;
    this.configuration = configuration;
    data = configuration.get().data().toFile();
  }

  public Snapshot snapshot() {
    return snapshot;
  }

  /** Counts a message until the next look does, so that a burst cannot overshoot the limit. */
  void queued() {
    queuedSince.incrementAndGet();
  }

  public synchronized void look() {
    try {
      long counted = queuedSince.get();
      snapshot =
          new Snapshot(
              journal.analysisQueue().backlog(),
              journal.deliveryQueue().backlogs(),
              journal.reports().countHeld(),
              journal.pauses().all(),
              null);
      queuedSince.addAndGet(-counted);
    } catch (JournalException e) {
      snapshot =
          new Snapshot(
              snapshot.analysis(),
              snapshot.destinations(),
              snapshot.held(),
              snapshot.paused(),
              e.getMessage());
    }
    String trouble = trouble();
    if (trouble != null && announced == null) {
      LOG.warnf("New messages are refused for now. %s", trouble);
    } else if (trouble == null && announced != null) {
      LOG.info("New messages are taken again");
    }
    announced = trouble;
  }

  /** Finds a journal that can be read and not written, even while no message comes. */
  public void tryWriting() {
    try {
      journal.tryWriting();
      if (Instant.now().isAfter(failedAt.plus(AFTER_FAILURE))) {
        writeFault = null;
      }
    } catch (JournalException e) {
      writeFault = e.getMessage();
    }
  }

  void writeFailed(JournalException fault) {
    failedAt = Instant.now();
    writeFault = fault.getMessage();
  }

  /** Why no message at all is taken, if none is. */
  public @Nullable String trouble() {
    Map<String, String> closed = closedRoutes();
    String everywhere =
        closed.size() == configuration.get().routes().size()
            ? closed.values().stream().findFirst().orElse(null)
            : null;
    return Stream.of(snapshot.fault(), writeFault, noRoom(0), everywhere)
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(null);
  }

  /** The routes that feed a full queue, each with the reason. */
  public Map<String, String> closedRoutes() {
    Map<String, String> closed = new LinkedHashMap<>();
    for (Route route : configuration.get().routes()) {
      route.destinations().stream()
          .flatMap(to -> Stream.ofNullable(full(to.destination())))
          .findFirst()
          .ifPresent(why -> closed.put(route.name(), why));
    }
    return closed;
  }

  /** Why this message cannot be taken now, if it cannot. */
  @Nullable String refusal(Arrival arrival) {
    String noRoom = noRoom(arrival.bytes().length);
    Configuration inForce = configuration.get();
    if (noRoom != null
        || inForce.destinations().keySet().stream().allMatch(name -> full(name) == null)) {
      return noRoom;
    }
    if (CommitmentRequest.isOne(arrival.bytes())) {
      return inForce
          .commitmentsOf(arrival.origin().callingAe())
          .map(to -> full(to.name()))
          .orElse(null);
    }
    try {
      return inForce
          .routeFor(new FileFacts(arrival.origin(), arrival.bytes()))
          .map(route -> closedRoutes().get(route.name()))
          .orElse(null);
    } catch (MalformedException e) {
      return null;
    }
  }

  private @Nullable String noRoom(long bytes) {
    JournalSettings storage = configuration.get().storage();
    // SQLite writes a message to its log first, and then to the file.
    if (storage.postgres() == null && freeBytes() - 2 * bytes < storage.minFreeBytes()) {
      return "The gateway's disk is full";
    }
    return snapshot.analysis().waiting() + queuedSince.get() >= storage.maxQueue()
        ? "The gateway's queue for analysis is full"
        : null;
  }

  private @Nullable String full(String destination) {
    return snapshot.of(destination).waiting() >= configuration.get().storage().maxQueue()
        ? "The gateway's queue for " + destination + " is full"
        : null;
  }

  public long freeBytes() {
    return data.getUsableSpace();
  }
}
