package org.ecggateway.pipeline;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.ecggateway.inbound.Faults;
import org.ecggateway.inbound.Threads;
import org.ecggateway.journal.JournalException;
import org.jboss.logging.Logger;

/** Threads that work through one queue, and outlive any fault. */
final class Crew {
  private static final Logger LOG = Logger.getLogger(Crew.class);
  private static final Duration AFTER_A_FAULT = Duration.ofMillis(500);
  private static final Duration INSISTING = Duration.ofMinutes(2);

  /** One thread's work. */
  interface Worker {
    /** Handles one entry; false if there was none. */
    boolean step() throws InterruptedException;

    default void leave() {}
  }

  final Bell bell = new Bell();
  private final ThreadFactory factory;
  private final List<Thread> threads = new ArrayList<>();
  private final AtomicInteger working = new AtomicInteger();
  private volatile boolean draining;
  private volatile boolean stopped;

  Crew(String name) {
    factory = Threads.named(name);
  }

  void hire(Worker worker) {
    Thread thread = factory.newThread(() -> work(worker));
    threads.add(thread);
    working.incrementAndGet();
    thread.start();
  }

  private void work(Worker worker) {
    try {
      while (!stopped) {
        // Read first, so that what was queued before the drain began is still seen.
        boolean last = draining;
        if (!step(worker)) {
          if (last) {
            break;
          }
          bell.await();
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      worker.leave();
      working.decrementAndGet();
    }
  }

  private static boolean step(Worker worker) throws InterruptedException {
    try {
      return worker.step();
    } catch (JournalException e) {
      // The watch on the journal logs this once, instead of every worker every time.
      LOG.debug(e.getMessage());
    } catch (RuntimeException | Error e) {
      LOG.errorf("A worker failed and goes on: %s", Faults.withoutData(e));
    }
    Thread.sleep(AFTER_A_FAULT.toMillis());
    return false;
  }

  /** Keeps trying to record finished work while the database restarts, so that it is not redone. */
  static <T> T insist(Supplier<T> write) throws InterruptedException {
    Instant limit = Instant.now().plus(INSISTING);
    while (true) {
      try {
        return write.get();
      } catch (JournalException e) {
        if (Instant.now().isAfter(limit)) {
          LOG.errorf(
              "Finished work could not be recorded, and will be done again. %s", e.getMessage());
          throw e;
        }
        Thread.sleep(AFTER_A_FAULT.toMillis());
      }
    }
  }

  /** From now on a thread ends when it finds nothing to do. */
  void drain() {
    draining = true;
    threads.forEach(unused -> bell.ring());
  }

  /** From now on a thread ends after the entry that it has in hand. */
  void stop() {
    stopped = true;
    drain();
  }

  boolean ended() {
    return working.get() == 0;
  }

  void awaitEnd(Instant deadline) throws InterruptedException {
    for (Thread thread : threads) {
      thread.join(Math.max(1, Duration.between(Instant.now(), deadline).toMillis()));
    }
  }

  void interrupt() {
    threads.forEach(Thread::interrupt);
  }
}
