package org.ecggateway.signal;

import java.util.Arrays;

/** A median filter. */
public final class RunningMedian {
  private RunningMedian() {}

  /** The median of {@code width} samples about each one; an even width grows by one. */
  public static float[] of(float[] samples, int width) {
    if (width < 1) {
      throw new IllegalArgumentException("Not a width: " + width);
    }
    float[] out = new float[samples.length];
    if (out.length == 0) {
      return out;
    }
    int half = width / 2;
    float[] padded = Edges.mirrored(samples, half, half + 1);
    float[] sorted = Arrays.copyOf(padded, 2 * half + 1);
    Arrays.sort(sorted);
    for (int i = 0; i < out.length; i++) {
      out[i] = sorted[half];
      replace(sorted, padded[i], padded[i + sorted.length]);
    }
    return out;
  }

  private static void replace(float[] sorted, float leaving, float entering) {
    int hole = Arrays.binarySearch(sorted, leaving);
    int found = Arrays.binarySearch(sorted, entering);
    int place = found < 0 ? -found - 1 : found;
    if (place > hole) {
      System.arraycopy(sorted, hole + 1, sorted, hole, place - 1 - hole);
      sorted[place - 1] = entering;
    } else {
      System.arraycopy(sorted, place, sorted, place + 1, hole - place);
      sorted[place] = entering;
    }
  }
}
