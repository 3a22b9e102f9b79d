package org.ecggateway.signal;

/** A stretch without a QRS complex, in seconds. */
public record Standstill(double from, double to, Standstill.Kind kind) {
  /** From the surest sign of a still heart to the surest of a loose electrode. */
  public enum Kind {
    /** The leads go on showing their own small noise. */
    QUIET,
    /** Some do, and others show something that is no readable beat. */
    DISPUTED,
    /** The trace holds one value near its baseline, as no living one does. */
    FROZEN,
    /** The samples are missing, or at the amplifier's limit. */
    LOST
  }

  public double seconds() {
    return to - from;
  }
}
