package org.ecggateway.signal;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** A dot product on the Vector API. */
final class SimdDot implements Dot {
  private static final VectorSpecies<Float> LANES = FloatVector.SPECIES_PREFERRED;

  @Override
  public int block() {
    return 2 * LANES.length();
  }

  @Override
  public float of(float[] taps, float[] samples, int from) {
    int lanes = LANES.length();
    FloatVector even = FloatVector.zero(LANES);
    FloatVector odd = even;
    for (int i = 0; i < taps.length; i += 2 * lanes) {
      even =
          FloatVector.fromArray(LANES, taps, i)
              .mul(FloatVector.fromArray(LANES, samples, from + i))
              .add(even);
      odd =
          FloatVector.fromArray(LANES, taps, i + lanes)
              .mul(FloatVector.fromArray(LANES, samples, from + i + lanes))
              .add(odd);
    }
    return even.add(odd).reduceLanes(VectorOperators.ADD);
  }
}
