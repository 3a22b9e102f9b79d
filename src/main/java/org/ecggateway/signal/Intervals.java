package org.ecggateway.signal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ecggateway.ecg.Rhythm;
import org.jspecify.annotations.Nullable;

/** When each beat came, and which RR intervals were watched from end to end. Times are seconds. */
public final class Intervals {
  private final int[] peaks;
  private final BitSet timed;
  private final double rateHz;

  Intervals(int[] peaks, BitSet timed, double rateHz) {
    this.peaks = peaks;
    this.timed = timed;
    this.rateHz = rateHz;
  }

  public int beats() {
    return peaks.length;
  }

  public double time(int beat) {
    return peaks[beat] / rateHz;
  }

  /** The first beat from this time on; {@link #beats} if there is none. */
  public int from(double seconds) {
    int found = Arrays.binarySearch(peaks, (int) Math.ceil(seconds * rateHz - 1e-6));
    return found < 0 ? -found - 1 : found;
  }

  /** The interval that this beat ends; NaN if it was not watched, or there is no such beat. */
  public double before(int beat) {
    return beat > 0 && beat < peaks.length && timed.get(beat)
        ? (peaks[beat] - peaks[beat - 1]) / rateHz
        : Double.NaN;
  }

  /** The watched intervals that lie between two times. */
  public double[] between(double from, double to) {
    return watched(from(from) + 1, from(to)).toArray();
  }

  /** Takes in what a closer look has shown of the interval that this beat ends. */
  public void setWatched(int beat, boolean watched) {
    timed.set(beat, watched);
  }

  public @Nullable Double meanMs() {
    double mean = watched(1, peaks.length).average().orElse(Double.NaN);
    return Double.isNaN(mean) ? null : 1000 * mean;
  }

  public @Nullable Integer longestMs() {
    double longest = watched(1, peaks.length).max().orElse(0);
    return longest == 0 ? null : (int) Math.round(1000 * longest);
  }

  public boolean isPause(int beat) {
    return Math.round(1000 * before(beat)) >= Rhythm.PAUSE_MS;
  }

  private DoubleStream watched(int from, int to) {
    return IntStream.range(from, to).mapToDouble(this::before).filter(Double::isFinite);
  }
}
