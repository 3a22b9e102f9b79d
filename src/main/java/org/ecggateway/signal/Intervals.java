package org.ecggateway.signal;

import org.ecggateway.ecg.Rhythm;
import org.jspecify.annotations.Nullable;

/** Running figures on the RR intervals that were watched from end to end. */
public final class Intervals {
  private static final double SPAN_MS = 10_000;

  /** More than ten seconds can hold. */
  private final double[] recent = new double[128];

  private int count;
  private int oldest;
  private double total;
  private double recentTotal;
  private double longest;
  private int pauses;
  private double slowest = Double.POSITIVE_INFINITY;
  private double fastest;

  Intervals() {}

  void add(double milliseconds) {
    recent[count++ % recent.length] = milliseconds;
    total += milliseconds;
    recentTotal += milliseconds;
    longest = Math.max(longest, milliseconds);
    pauses += Math.round(milliseconds) >= Rhythm.PAUSE_MS ? 1 : 0;
    while (recentTotal - recent[oldest % recent.length] >= SPAN_MS) {
      recentTotal -= recent[oldest++ % recent.length];
    }
    if (recentTotal >= SPAN_MS) {
      double rate = 60_000 * (count - oldest) / recentTotal;
      slowest = Math.min(slowest, rate);
      fastest = Math.max(fastest, rate);
    }
  }

  /** Marks a stretch that was not watched, so that no rate is taken across it. */
  void interrupt() {
    oldest = count;
    recentTotal = 0;
  }

  public @Nullable Double meanMs() {
    return count == 0 ? null : total / count;
  }

  public @Nullable Integer longestMs() {
    return count == 0 ? null : (int) Math.round(longest);
  }

  public int pauses() {
    return pauses;
  }

  /** The lowest rate over ten unbroken seconds, per minute. */
  public @Nullable Integer minRate() {
    return fastest == 0 ? null : (int) Math.round(slowest);
  }

  public @Nullable Integer maxRate() {
    return fastest == 0 ? null : (int) Math.round(fastest);
  }
}
