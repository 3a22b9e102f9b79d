package org.ecggateway.signal;

import static org.ecggateway.signal.AverageBeat.samples;

import org.jspecify.annotations.Nullable;

/** The P wave of the average beat, over all leads. */
record PWave(int onset, int peak) {
  private static final float FAINTEST_MICROVOLTS = 6;

  /** Null unless the single beats show the same wave at the same distance from their QRS. */
  static @Nullable PWave of(
      AverageBeat beat, QrsBounds qrs, @Nullable Integer endOfT, boolean irregular) {
    int previousT = endOfT == null ? qrs.onset() - beat.before() / 2 : endOfT - beat.before();
    int from = Math.max(samples(10), Math.max(qrs.onset() - samples(400), previousT));
    int to = qrs.onset() - samples(4);
    if (to - from < samples(80)) {
      return null;
    }
    float[] speed = beat.speed(samples(8), samples(8));
    float[] bulge = beat.bumps(from, to, samples(60));
    int peak = Series.argMax(bulge, from + samples(20), to - samples(15));
    if (bulge[peak] < FAINTEST_MICROVOLTS) {
      return null;
    }
    int earliest = Math.max(from, peak - samples(120));

    int steepest = Series.argMax(speed, Math.max(from, peak - samples(70)), peak);
    float rest = Series.min(speed, earliest, steepest + 1);
    double slow = rest + 0.25 * (speed[steepest] - rest);
    int onset = steepest;
    while (onset > earliest
        && Series.max(speed, Math.max(earliest, onset - samples(10)), onset + 1) > slow) {
      onset--;
    }
    double constancy = Constancy.of(beat, onset - samples(10), Math.min(to, peak + samples(70)));
    // Fibrillation waves can agree by chance, but seldom rise from a still baseline.
    boolean doubtful = irregular || rest > 0.35 * speed[steepest];
    boolean constant = constancy > (doubtful ? 0.85 : 0.65);
    return constant && qrs.onset() - onset >= samples(80) ? new PWave(onset, peak) : null;
  }
}
