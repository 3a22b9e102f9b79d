package org.ecggateway.pipeline;

import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/** Wakes an idle worker. Workers also look for themselves, for retries and other gateways' work. */
final class Bell {
  private static final Duration POLL = Duration.ofMillis(250);
  private static final int MOST_RINGS = 16;

  private final Semaphore rings = new Semaphore(0);

  void ring() {
    if (rings.availablePermits() < MOST_RINGS) {
      rings.release();
    }
  }

  void await() throws InterruptedException {
    rings.tryAcquire(POLL.toMillis(), TimeUnit.MILLISECONDS);
  }
}
