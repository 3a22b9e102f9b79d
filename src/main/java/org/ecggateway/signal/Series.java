package org.ecggateway.signal;

import java.util.Arrays;

/** Small sums over arrays. A range includes {@code from}, excludes {@code to}, and is clipped. */
final class Series {
  private Series() {}

  /** The value below which this share of the values lie. */
  static float quantile(float[] values, double share) {
    int[] keys = new int[values.length];
    for (int i = 0; i < keys.length; i++) {
      keys[i] = ordered(Float.floatToRawIntBits(values[i]));
    }
    int rank = (int) Math.round(share * (keys.length - 1));
    int from = 0;
    int to = keys.length;
    while (true) {
      int pivot = keys[rank];
      int below = partition(keys, from, to, pivot);
      if (rank < below) {
        to = below;
      } else if (below > from) {
        from = below;
      } else {
        from = partition(keys, from, to, pivot + 1L);
        if (rank < from) {
          return Float.intBitsToFloat(ordered(pivot));
        }
      }
    }
  }

  /** Turns a float's bits into an int of the same order, and back. */
  private static int ordered(int bits) {
    return bits ^ (bits >> 31 >>> 1);
  }

  /**
   * Moves the keys under the limit to the front, and returns their end. It has no branch, which a
   * processor would guess wrong half the time.
   */
  private static int partition(int[] keys, int from, int to, long limit) {
    int end = from;
    for (int i = from; i < to; i++) {
      int key = keys[i];
      keys[i] = keys[end];
      keys[end] = key;
      end += (int) ((key - limit) >>> 63);
    }
    return end;
  }

  static float median(float[] values) {
    return quantile(values, 0.5);
  }

  static float[] slice(float[] values, int from, int to) {
    return Arrays.copyOfRange(values, Math.max(0, from), Math.min(values.length, to));
  }

  static int argMax(float[] values, int from, int to) {
    int best = Math.max(0, Math.min(from, values.length - 1));
    for (int i = best + 1; i < Math.min(to, values.length); i++) {
      if (values[i] > values[best]) {
        best = i;
      }
    }
    return best;
  }

  static int argMin(float[] values, int from, int to) {
    int best = Math.max(0, Math.min(from, values.length - 1));
    for (int i = best + 1; i < Math.min(to, values.length); i++) {
      if (values[i] < values[best]) {
        best = i;
      }
    }
    return best;
  }

  static float max(float[] values, int from, int to) {
    return values[argMax(values, from, to)];
  }

  static float min(float[] values, int from, int to) {
    return values[argMin(values, from, to)];
  }

  static float span(float[] values, int from, int to) {
    return max(values, from, to) - min(values, from, to);
  }

  static float mean(float[] values, int from, int to) {
    int first = Math.max(0, Math.min(from, values.length - 1));
    int end = Math.max(first + 1, Math.min(to, values.length));
    float sum = 0;
    for (int i = first; i < end; i++) {
      sum += values[i];
    }
    return sum / (end - first);
  }

  /** The correlation of two waves about zero. */
  static double cosine(float[] one, float[] other) {
    double product = 0;
    double onePower = 1e-9;
    double otherPower = 1e-9;
    for (int i = 0; i < one.length; i++) {
      product += one[i] * other[i];
      onePower += one[i] * one[i];
      otherPower += other[i] * other[i];
    }
    return product / Math.sqrt(onePower * otherPower);
  }

  /** The mean of {@code 2 * half + 1} values about each one; the end values go on for ever. */
  static float[] smoothed(float[] values, int half) {
    float[] out = new float[values.length];
    int last = values.length - 1;
    double scale = 1.0 / (2 * half + 1);
    double sum = 0;
    for (int i = -half; i <= half; i++) {
      sum += values[Math.max(0, Math.min(i, last))];
    }
    for (int i = 0; i <= last; i++) {
      out[i] = (float) (sum * scale);
      sum += (double) values[Math.min(i + half + 1, last)] - values[Math.max(i - half, 0)];
    }
    return out;
  }

  /** The mean of each run of {@code factor} values: a cheap way down to a lower rate. */
  static float[] thinned(float[] values, int factor) {
    if (factor == 1) {
      return values;
    }
    float[] out = new float[values.length / factor];
    for (int i = 0; i < out.length; i++) {
      float sum = 0;
      for (int k = 0; k < factor; k++) {
        sum += values[i * factor + k];
      }
      out[i] = sum / factor;
    }
    return out;
  }

  /** The greatest value of each block. A short last block joins the one before. */
  static float[] blockMaxima(float[] values, int block) {
    float[] maxima = new float[Math.max(1, values.length / block)];
    for (int k = 0; k < maxima.length; k++) {
      maxima[k] = max(values, k * block, k == maxima.length - 1 ? values.length : (k + 1) * block);
    }
    return maxima;
  }

  /**
   * The narrow waves alone: the values smoothed over {@code half}, less what is left of those over
   * {@code slowHalf}.
   */
  static float[] narrowWaves(float[] values, int half, int slowHalf) {
    float[] smooth = smoothed(values, half);
    float[] slow = smoothed(smooth, slowHalf);
    for (int i = 0; i < smooth.length; i++) {
      smooth[i] -= slow[i];
    }
    return smooth;
  }
}
