package org.ecggateway.signal;

import java.util.BitSet;

/** Which moments of a recording were read, to a tenth of a second. */
public final class Coverage {
  private static final double STEP_SECONDS = 0.1;

  private final double seconds;
  private final BitSet unread = new BitSet();

  /** All of it, at first. */
  Coverage(double seconds) {
    this.seconds = seconds;
  }

  public void set(double from, double to, boolean read) {
    unread.set(step(from), step(to), !read);
  }

  public double seconds() {
    return seconds(0, seconds);
  }

  /** How much was read between two times. */
  public double seconds(double from, double to) {
    int first = step(from);
    int steps = step(to) - first;
    return steps <= 0
        ? 0
        : (Math.min(to, seconds) - Math.max(from, 0))
            * (steps - unread.get(first, first + steps).cardinality())
            / steps;
  }

  /** When the longest stretch that was not read begins. */
  public double longestOutageFrom() {
    int longestFrom = 0;
    int longest = 0;
    for (int i = unread.nextSetBit(0); i >= 0; i = unread.nextSetBit(unread.nextClearBit(i))) {
      if (unread.nextClearBit(i) - i > longest) {
        longest = unread.nextClearBit(i) - i;
        longestFrom = i;
      }
    }
    return longestFrom * STEP_SECONDS;
  }

  Coverage copy() {
    Coverage copy = new Coverage(seconds);
    copy.unread.or(unread);
    return copy;
  }

  private int step(double time) {
    return (int) Math.round(Math.max(0, Math.min(time, seconds)) / STEP_SECONDS);
  }
}
