package org.ecggateway.neural.rhythm;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.ecggateway.neural.RhythmOdds;
import org.ecggateway.neural.RhythmWindow;

/**
 * Ten seconds to learn from.
 *
 * @param truth NaN for what its labels do not say
 * @param window draws it anew each time: another lead, start and speed
 */
record RhythmExample(RhythmOdds truth, Function<SplittableRandom, float[]> window) {
  static final float UNKNOWN = Float.NaN;

  /** No window reaches further than this beyond its ten seconds, or falls shorter of them. */
  static final double SLACK_SECONDS = 1.5;

  /**
   * From any of these leads, with its middle between two times.
   *
   * @param stretch how much faster or slower it may be played
   */
  static RhythmExample of(
      RhythmOdds truth, List<float[]> leads, double earliest, double latest, double stretch) {
    return new RhythmExample(
        truth,
        random ->
            cut(
                pick(leads, random),
                RhythmWindow.RATE_HZ * (earliest + (latest - earliest) * random.nextDouble()),
                Math.pow(stretch, random.nextDouble(-1, 1))));
  }

  static float truth(boolean surely, boolean perhaps) {
    return surely ? 1 : perhaps ? UNKNOWN : 0;
  }

  static <T> T pick(List<T> all, SplittableRandom random) {
    return all.get(random.nextInt(all.size()));
  }

  /** A window about this sample, at this speed. Beyond its ends the series stays level. */
  static float[] cut(float[] series, double middle, double speed) {
    float[] window = new float[RhythmWindow.LENGTH];
    for (int i = 0; i < window.length; i++) {
      window[i] = at(series, middle + (i - window.length / 2.0) * speed);
    }
    return window;
  }

  /** Between samples by a cubic, since a straight line would blunt the QRS complex. */
  static float at(float[] series, double place) {
    int last = series.length - 1;
    double within = Math.max(0, Math.min(last, place));
    int k = (int) within;
    float t = (float) (within - k);
    float a = series[Math.max(0, k - 1)];
    float b = series[k];
    float c = series[Math.min(last, k + 1)];
    float d = series[Math.min(last, k + 2)];
    return b + t * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a))) / 2;
  }
}
