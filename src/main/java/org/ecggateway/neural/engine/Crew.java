package org.ecggateway.neural.engine;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Threads that run one task together and meet along the way. They meet a hundred times a batch,
 * which the JDK's barriers would do by parking and allocating.
 */
final class Crew implements AutoCloseable {
  private static final int SPINS = 20_000;
  private static final long NAP_NANOS = 50_000;

  private final int size;
  private final AtomicInteger arrived = new AtomicInteger();
  private final AtomicInteger meetings = new AtomicInteger();
  private volatile IntConsumer task = index -> {};
  private volatile @Nullable Throwable ended;

  Crew(int size) {
    this.size = size;
    for (int i = 1; i < size; i++) {
      int index = i;
      Thread thread = new Thread(() -> serve(index), "engine-" + index);
      thread.setDaemon(true);
      thread.start();
    }
  }

  int size() {
    return size;
  }

  /** Runs the task on every thread, the caller's as number 0, and waits for all. */
  void run(IntConsumer next) {
    task = next;
    meet();
    next.accept(0);
    meet();
  }

  /** Returns once every thread has called it. */
  void meet() {
    int meeting = meetings.get();
    if (arrived.incrementAndGet() == size) {
      arrived.set(0);
      meetings.incrementAndGet();
    }
    for (long tries = 0; meetings.get() == meeting; tries++) {
      if (ended != null) {
        throw new IllegalStateException("Training stopped: " + ended, ended);
      } else if (tries < SPINS) {
        Thread.onSpinWait();
      } else {
        LockSupport.parkNanos(NAP_NANOS);
      }
    }
  }

  private void serve(int index) {
    try {
      while (ended == null) {
        meet();
        task.accept(index);
        meet();
      }
    } catch (RuntimeException | Error failure) {
      ended = failure;
    }
  }

  @Override
  public void close() {
    ended = new IllegalStateException("the learner is closed");
  }
}
