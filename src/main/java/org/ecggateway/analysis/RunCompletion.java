package org.ecggateway.analysis;

import java.util.stream.IntStream;
import org.ecggateway.analysis.Heartbeats.Run;
import org.ecggateway.ecg.BeatClass;
import org.ecggateway.signal.BeatShapes;
import org.ecggateway.signal.Intervals;

/**
 * Finds the ventricular beats that a beat model misses beside others. It sees one lead, in which a
 * complex may look normal, and inside a run no beat is early against the one before.
 */
final class RunCompletion {
  /** Beats further apart belong to no tachycardia, even if their peaks are out of place. */
  private static final double LONGEST_SECONDS = 0.85;

  private static final double EARLY = 0.85;
  private static final int FEWEST_USUAL = 3;
  private static final int MOST_USUAL = 9;
  private static final int REACH_BEATS = 120;

  private final Heartbeats beats;
  private final Intervals intervals;
  private final BeatShapes shapes;

  RunCompletion(Heartbeats beats, BeatShapes shapes) {
    this.beats = beats;
    this.intervals = beats.intervals();
    this.shapes = shapes;
  }

  void apply() {
    for (int k = 0; k < beats.size(); k++) {
      if (isV(k - 1) && intervals.before(k) < LONGEST_SECONDS) {
        consider(k);
      }
    }
    for (int k = beats.size() - 1; k >= 0; k--) {
      if (isV(k + 1) && intervals.before(k + 1) < LONGEST_SECONDS) {
        consider(k);
      }
    }
  }

  /** Whether every beat of the run has another shape than the normal ones about it. */
  boolean standsOut(Run run) {
    int[] usual = usualNear(run.first());
    return IntStream.rangeClosed(run.first(), run.last()).allMatch(k -> differs(k, usual));
  }

  /** A fusion beat has another shape too, but comes on time. */
  private void consider(int beat) {
    if (beats.kind(beat) == null || isV(beat)) {
      return;
    }
    int[] usual = usualNear(beat);
    double pace = Signs.median(IntStream.of(usual).mapToDouble(intervals::before).toArray());
    boolean between =
        isV(beat - 1)
            && isV(beat + 1)
            && Math.max(intervals.before(beat), intervals.before(beat + 1)) < LONGEST_SECONDS
            && intervals.before(beat) + intervals.before(beat + 1) < 2 * 0.95 * pace;
    boolean early = intervals.before(beat) < Math.min(EARLY * pace, LONGEST_SECONDS);
    if ((between || early) && differs(beat, usual)) {
      beats.reclassify(new Run(beat, beat), null, BeatClass.V);
    }
  }

  private boolean differs(int beat, int[] usual) {
    return usual.length >= FEWEST_USUAL
        && shapes.differs(beats.time(beat), IntStream.of(usual).mapToDouble(beats::time).toArray());
  }

  /** The nearest normal beats that stand between two others. */
  private int[] usualNear(int beat) {
    return IntStream.range(4, 2 * REACH_BEATS)
        .map(i -> beat + (i % 2 == 0 ? i / 2 : -(i / 2)))
        .filter(k -> isN(k - 1) && isN(k) && isN(k + 1) && intervals.before(k) > 0)
        .limit(MOST_USUAL)
        .toArray();
  }

  private boolean isV(int beat) {
    return beats.kind(beat) == BeatClass.V;
  }

  private boolean isN(int beat) {
    return beats.kind(beat) == BeatClass.N;
  }
}
