package org.ecggateway.ecg;

import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A beat model's summary of lead II, of any length.
 *
 * @param seconds how much of the recording was readable
 * @param beats a count for each of the five classes
 * @param minRate the slowest rate over ten seconds, per minute
 * @param pauses the number of RR intervals of {@link #PAUSE_MS} or more
 */
public record Rhythm(
    double seconds,
    Map<BeatClass, Integer> beats,
    @Nullable Integer minRate,
    @Nullable Integer maxRate,
    int pauses,
    @Nullable Integer longestRrMs) {
  public static final int PAUSE_MS = 2000;

  public Rhythm {
    Map<BeatClass, Integer> all = new EnumMap<>(BeatClass.class);
    for (BeatClass kind : BeatClass.values()) {
      all.put(kind, beats.getOrDefault(kind, 0));
    }
    beats = Collections.unmodifiableMap(all);
  }

  public int total() {
    return beats.values().stream().mapToInt(Integer::intValue).sum();
  }

  /** The percentage of all beats that are of this class. */
  public double burden(BeatClass kind) {
    return total() == 0 ? 0 : 100.0 * beats.getOrDefault(kind, 0) / total();
  }
}
