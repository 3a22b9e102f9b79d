package org.ecggateway.signal;

import static org.ecggateway.signal.AverageBeat.samples;

import java.util.List;

/** Tells a wave that every beat has from one that only the average has. */
final class Constancy {
  private Constancy() {}

  /**
   * The mean correlation of the single beats with each other in this range, in the leads that show
   * it best. It is near 1 for conducted P waves, and near 0 for fibrillation or a complete block.
   */
  static double of(AverageBeat beat, int from, int to) {
    int step = samples(20);
    int points = (to - from) / step;
    float[] shares = new float[beat.singles().size()];
    int lead = 0;
    for (List<float[]> singles : beat.singles().values()) {
      float[] sum = new float[points];

      for (float[] single : singles) {
        float[] shape = shape(single, from, step, points);
        double power = 1e-9;
        for (float value : shape) {
          power += value * value;
        }
        for (int i = 0; i < points; i++) {
          sum[i] += (float) (shape[i] / Math.sqrt(power));
        }
      }
      double common = 0;
      for (float value : sum) {
        common += value * value;
      }
      shares[lead++] = (float) ((common / singles.size() - 1) / (singles.size() - 1));
    }
    return Series.quantile(shares, 0.75);
  }

  /** Means over {@code step} samples, less the straight line that fits them best. */
  private static float[] shape(float[] single, int from, int step, int points) {
    float[] shape = new float[points];
    float middle = (points - 1) / 2f;
    float level = 0;
    float slope = 0;
    float spread = 1e-9f;
    for (int i = 0; i < points; i++) {
      shape[i] = Series.mean(single, from + i * step, from + (i + 1) * step);
      level += shape[i] / points;
      slope += shape[i] * (i - middle);
      spread += (i - middle) * (i - middle);
    }
    for (int i = 0; i < points; i++) {
      shape[i] -= level + slope / spread * (i - middle);
    }
    return shape;
  }
}
