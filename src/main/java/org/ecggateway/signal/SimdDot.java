package org.ecggateway.signal;

import java.util.Objects;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/** A dot product on the Vector API. */
final class SimdDot implements Dot {
  private static final int WIDTH = VectorShape.preferredShape().vectorBitSize() / Float.SIZE;

  /**
   * Some four ECGs' worth. Vector code is far slower than plain code until it is compiled. Races
   * only delay the change.
   */
  private static int cold = Boolean.getBoolean("ecg.plain") ? Integer.MAX_VALUE : 100_000;

  @Override
  public int block() {
    return 2 * WIDTH;
  }

  @Override
  public float of(float[] taps, float[] samples, int from) {
    if (cold > 0) {
      cold--;
      return plain(taps, samples, from);
    }
    return vectors(taps, samples, from);
  }

  /** The same sums in the same order. */
  static float plain(float[] taps, float[] samples, int from) {
    float sum = 0;
    for (int lane = 0; lane < WIDTH; lane++) {
      float even = 0;
      float odd = 0;
      for (int i = lane; i < taps.length; i += 2 * WIDTH) {
        even += taps[i] * samples[from + i];
        odd += taps[i + WIDTH] * samples[from + i + WIDTH];
      }
      sum += even + odd;
    }
    return sum;
  }

  static float vectors(float[] taps, float[] samples, int from) {
    VectorSpecies<Float> species = FloatVector.SPECIES_PREFERRED;
    int lanes = species.length();
    // The launcher turns off the bounds check of each vector.
    int read = (taps.length + 2 * lanes - 1) / (2 * lanes) * (2 * lanes);
    Objects.checkFromIndexSize(0, read, taps.length);
    Objects.checkFromIndexSize(from, read, samples.length);
    FloatVector even = FloatVector.zero(species);
    FloatVector odd = even;
    for (int i = 0; i < taps.length; i += 2 * lanes) {
      even =
          FloatVector.fromArray(species, taps, i)
              .mul(FloatVector.fromArray(species, samples, from + i))
              .add(even);
      odd =
          FloatVector.fromArray(species, taps, i + lanes)
              .mul(FloatVector.fromArray(species, samples, from + i + lanes))
              .add(odd);
    }
    return even.add(odd).reduceLanes(VectorOperators.ADD);
  }
}
