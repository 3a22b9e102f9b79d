package org.ecggateway.signal;

import java.util.BitSet;

/**
 * The runs of one value in a lead.
 *
 * @param stuck the samples of the long runs
 * @param clipped whether the lead is cut off at its highest or lowest value
 * @param railed how many samples are lost to that
 */
record Plateaus(BitSet stuck, boolean clipped, int railed) {
  /** No amplifier's rail lies closer than this to the middle of the trace, in µV. */
  private static final float NEAREST_RAIL = 200;

  /** A lead that stays this far from zero throughout is at its rail. */
  private static final float SURE_RAIL = 4000;

  /** In µV/ms. The top of a wave is approached more gently than this. */
  private static final double ABRUPT = 4;

  static Plateaus of(float[] samples, double rateHz, double stuckSeconds) {
    float low = Float.POSITIVE_INFINITY;
    float high = Float.NEGATIVE_INFINITY;
    float sum = 0;
    int count = 0;
    for (float sample : samples) {
      if (sample < low) {
        low = sample;
      }
      if (sample > high) {
        high = sample;
      }
      if (!Float.isNaN(sample)) {
        sum += sample;
        count++;
      }
    }
    float middle = sum / count;
    BitSet stuck = new BitSet();
    int shortest = Math.max(3, (int) (0.008 * rateHz));
    int cuts = 0;
    int railed = 0;
    int from = 0;
    while (from + shortest <= samples.length) {
      float value = samples[from];
      int to = from + 1;
      if (samples[from + shortest - 1] == value) {
        while (to < samples.length && samples[to] == value) {
          to++;
        }
        if (to - from >= stuckSeconds * rateHz) {
          stuck.set(from, to);
        }
        if ((value == low || value == high) && to - from >= shortest) {
          railed += to - from;
          boolean inside = from > 1 && to < samples.length;
          boolean far = Math.abs(value - middle) > NEAREST_RAIL;
          if ((inside && far && to - from > 0.2 * rateHz)
              || (to - from >= stuckSeconds * rateHz && Math.abs(value) > SURE_RAIL)) {
            cuts += 3;
          } else if (inside
              && far
              && Math.abs(samples[from - 2] - value) * rateHz / 2000 > ABRUPT) {
            cuts++;
          }
        }
      }
      from = to;
    }
    return new Plateaus(stuck, cuts >= 3, cuts >= 3 ? railed : 0);
  }
}
