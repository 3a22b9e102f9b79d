package org.ecggateway.pipeline;

import io.micrometer.core.instrument.MeterRegistry;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.ecggateway.inbound.Intake;
import org.ecggateway.inbound.MemoryBudget;
import org.ecggateway.journal.Actor;
import org.ecggateway.journal.AuditAction;
import org.ecggateway.journal.Journal;
import org.ecggateway.route.Configuration;
import org.ecggateway.route.Storage;
import org.jboss.logging.Logger;

/** The running gateway, all but HTTP: its journal, doors, analysts and couriers. */
public final class Gateway implements AutoCloseable {
  private static final Logger LOG = Logger.getLogger(Gateway.class);
  private static final Duration TICK = Duration.ofMillis(500);
  private static final Duration GIVING_WAY = Duration.ofMillis(25);

  /** At a stop: how long the queues are worked through, and then how long work in hand may take. */
  private static final Duration DRAIN = Duration.ofSeconds(10);

  private static final Duration IN_HAND = Duration.ofSeconds(10);

  private final LiveConfiguration configuration;
  private final Journal journal;
  private final Metrics metrics = new Metrics();
  private final Crew analysts = new Crew("analysis");
  private final Chores chores = new Chores();
  private final Load load;
  private final Couriers couriers;
  private final Planner planner;
  private final Analyst analyst;
  private final JournalIntake intake;
  private final Operations operations;
  private final Doors doors;
  private volatile boolean closing;

  public Gateway(LiveConfiguration configuration, Journal journal, Interpreter interpreter)
      throws IOException {
    this.configuration = configuration;
    this.journal = journal;
    MemoryBudget budget = new MemoryBudget(Runtime.getRuntime().maxMemory());
    planner = new Planner(interpreter);
    load = new Load(journal, configuration);
    couriers = new Couriers(journal, load, metrics);
    analyst = new Analyst(journal, configuration, planner, budget, metrics, couriers::wake);
    intake =
        new JournalIntake(
            journal.inbox(), load, configuration.get().data(), budget, analysts.bell, metrics);
    operations = new Operations(journal, configuration, planner, budget, load::look);
    doors = new Doors(configuration.get().listeners(), intake);
  }

  public static Journal openJournal(Configuration configuration) throws IOException {
    Storage storage = configuration.storage();
    Storage.Postgres shared = storage.postgres();
    if (shared == null) {
      return Journal.sqlite(configuration.data(), storage.lease());
    }
    // Large messages wait there while they arrive.
    if (!Files.isDirectory(configuration.data())) {
      Files.createDirectories(configuration.data());
    }
    return Journal.postgres(
        shared.url().value(), shared.user(), shared.password().value(), storage.lease());
  }

  /**
   * Opens the doors and sets the workers going.
   *
   * @param prepare readies what a changed configuration needs, or throws to keep the old one
   */
  public void start(Consumer<Configuration> prepare) throws IOException {
    configuration.get().warnings().forEach(LOG::warn);
    load.look();
    doors.open();
    couriers.serve(configuration.get().destinations());
    hireAnalysts();
    chores.every(TICK, "load", load::look);
    chores.every(TICK, "reload", () -> reload(prepare));
    chores.every(TICK, "retention", new Retention(journal.purge(), configuration));
    chores.every(
        configuration.get().storage().lease().dividedBy(4), "leases", journal::renewLeases);
    metrics.watchQueue("", () -> load.snapshot().analysis());
    metrics.watchFlag("ecg.accepting", () -> load.trouble() == null);
    metrics.watchFlag("ecg.configuration.current", () -> configuration.problem() == null);
    metrics.gauge("ecg.disk.free.bytes", load::freeBytes);
  }

  private void hireAnalysts() {
    int cores = Math.min(Runtime.getRuntime().availableProcessors(), 8);
    // One more than the cores, as each spends part of its time waiting for a sync.
    for (int i = 0; i <= cores; i++) {
      // During a burst a core is left to the doors, so that analysis delays no acknowledgement.
      boolean givesWay = i >= Math.max(1, cores - 1);
      analysts.hire(
          () -> {
            if (givesWay && intake.inBurst()) {
              Thread.sleep(GIVING_WAY.toMillis());
              return true;
            }
            return analyst.step();
          });
    }
  }

  private void reload(Consumer<Configuration> prepare) {
    if (!closing && configuration.follow(prepare)) {
      couriers.serve(configuration.get().destinations());
      journal.audit().record(Actor.GATEWAY, AuditAction.CONFIGURE, null, "The file changed");
    }
  }

  /**
   * Takes a file through reading, analysis and reporting, and keeps nothing. False once real
   * messages do that.
   */
  public boolean rehearse(byte[] file) {
    if (closing || intake.used()) {
      return false;
    }
    planner.rehearse(configuration.get(), file);
    return true;
  }

  public Intake intake() {
    return intake;
  }

  public Journal journal() {
    return journal;
  }

  public Operations operations() {
    return operations;
  }

  public Doors doors() {
    return doors;
  }

  public void publishMetricsTo(MeterRegistry registry) {
    metrics.publishTo(registry);
  }

  /** Its figures are at most half a second old, and asking never waits for the database. */
  public Health health() {
    Load.Snapshot now = load.snapshot();
    Configuration inForce = configuration.get();
    List<Health.DestinationHealth> destinations = new ArrayList<>();
    inForce
        .destinations()
        .forEach(
            (name, destination) -> destinations.add(couriers.health(destination, now.of(name))));
    now.destinations()
        .forEach(
            (name, queue) -> {
              if (!inForce.destinations().containsKey(name)) {
                destinations.add(
                    new Health.DestinationHealth(
                        name, "", "", Health.State.REMOVED, null, null, queue));
              }
            });
    return new Health(
        closing ? "The gateway is stopping" : load.trouble(),
        configuration.problem(),
        doors.health(),
        now.analysis(),
        destinations);
  }

  /** Closes the doors and drains. What is left stays in the journal for the next start. */
  @Override
  public synchronized void close() {
    if (closing) {
      return;
    }
    closing = true;
    doors.close();
    intake.close();
    try (journal) {
      drain();
      chores.stop();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void drain() throws InterruptedException {
    Instant deadline = Instant.now().plus(DRAIN);
    analysts.drain();
    analysts.awaitEnd(deadline);
    analysts.stop();
    List<Crew> crews = new ArrayList<>(couriers.crews());
    crews.forEach(Crew::drain);
    awaitEnd(crews, deadline);
    crews.add(analysts);
    crews.forEach(Crew::stop);
    awaitEnd(crews, Instant.now().plus(IN_HAND));
    crews.forEach(Crew::interrupt);
    awaitEnd(crews, Instant.now().plusSeconds(1));
  }

  private static void awaitEnd(List<Crew> crews, Instant deadline) throws InterruptedException {
    for (Crew crew : crews) {
      crew.awaitEnd(deadline);
    }
  }
}
