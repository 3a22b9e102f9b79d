package org.ecggateway.route;

import java.time.Duration;
import java.util.random.RandomGenerator;

/**
 * When a delivery is tried again.
 *
 * @param giveUpAfter how long a peer may answer with passing faults; one that is down has no limit
 * @param unknownPatientFor how long the peer has to learn of the patient
 */
public record Retry(
    Duration first, Duration longest, Duration giveUpAfter, Duration unknownPatientFor) {
  public static final Retry DEFAULT =
      new Retry(
          Duration.ofSeconds(1), Duration.ofMinutes(5), Duration.ofDays(3), Duration.ofDays(1));

  /** Doubles with each failure up to {@code longest}, less a random part of up to a half. */
  public Duration delay(int failures, RandomGenerator random) {
    double full =
        Math.min(first.toMillis() * Math.pow(2, failures - 1), (double) longest.toMillis());
    return Duration.ofMillis(Math.round(full * (1 - random.nextDouble() / 2)));
  }
}
