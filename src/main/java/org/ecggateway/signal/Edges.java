package org.ecggateway.signal;

/** Continues a signal beyond its ends. */
final class Edges {
  private Edges() {}

  /**
   * The index that a mirror at each end shows at {@code index}. A mirror keeps the baseline where a
   * recording ends inside a QRS complex; turning the signal about its last point would not.
   */
  static int mirror(int index, int length) {
    if (index >= 0 && index < length) {
      return index;
    }
    if (length == 1) {
      return 0;
    }
    int folded = Math.floorMod(index, 2 * (length - 1));
    return folded < length ? folded : 2 * (length - 1) - folded;
  }

  static float[] mirrored(float[] samples, int before, int after) {
    int length = samples.length;
    float[] padded = new float[before + length + after];
    System.arraycopy(samples, 0, padded, before, length);
    for (int i = 0; i < before; i++) {
      padded[i] = samples[mirror(i - before, length)];
    }
    for (int i = 0; i < after; i++) {
      padded[before + length + i] = samples[mirror(length + i, length)];
    }
    return padded;
  }
}
