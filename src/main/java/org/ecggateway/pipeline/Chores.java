package org.ecggateway.pipeline;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.ecggateway.inbound.Faults;
import org.ecggateway.inbound.Threads;
import org.ecggateway.journal.JournalException;
import org.jboss.logging.Logger;

/** Work that recurs. Each chore has a thread, so that a long purge cannot let a lease run out. */
final class Chores {
  private static final Logger LOG = Logger.getLogger(Chores.class);

  private final List<ScheduledExecutorService> timers = new ArrayList<>();

  @SuppressWarnings("FutureReturnValueIgnored") // The chore catches everything.
  void every(Duration period, String name, Runnable chore) {
    ScheduledExecutorService timer =
        Executors.newSingleThreadScheduledExecutor(Threads.named(name));
    timers.add(timer);
    timer.scheduleWithFixedDelay(
        () -> run(name, chore), period.toMillis(), period.toMillis(), TimeUnit.MILLISECONDS);
  }

  private static void run(String name, Runnable chore) {
    try {
      chore.run();
    } catch (JournalException e) {
      LOG.debug(e.getMessage());
    } catch (RuntimeException | Error e) {
      LOG.errorf("The chore %s failed and will run again: %s", name, Faults.withoutData(e));
    }
  }

  void stop() throws InterruptedException {
    timers.forEach(ScheduledExecutorService::shutdownNow);
    for (ScheduledExecutorService timer : timers) {
      timer.awaitTermination(2, TimeUnit.SECONDS);
    }
  }
}
