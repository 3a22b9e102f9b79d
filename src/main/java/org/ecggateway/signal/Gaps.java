package org.ecggateway.signal;

/** Missing samples, which no filter can take. */
public final class Gaps {
  private Gaps() {}

  /**
   * Bridges each run of NaN or infinite samples with a straight line, level at either end of the
   * signal; nothing but gaps becomes zeros. Returns the same array if it has no gap, else a copy.
   */
  public static float[] fill(float[] samples) {
    float[] filled = samples;
    int i = 0;
    while (i < samples.length) {
      if (Float.isFinite(samples[i])) {
        i++;
        continue;
      }
      if (filled == samples) {
        filled = samples.clone();
      }
      int from = i;
      while (i < samples.length && !Float.isFinite(samples[i])) {
        i++;
      }
      float after = i < samples.length ? samples[i] : from > 0 ? samples[from - 1] : 0;
      float before = from > 0 ? samples[from - 1] : after;
      for (int k = from; k < i; k++) {
        filled[k] = before + (after - before) * (k - from + 1) / (i - from + 1);
      }
    }
    return filled;
  }
}
