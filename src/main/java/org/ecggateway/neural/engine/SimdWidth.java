package org.ecggateway.neural.engine;

import jdk.incubator.vector.VectorShape;

/**
 * How wide a vector is. It stands apart because making a species takes a new JVM a tenth of a
 * second.
 */
final class SimdWidth {
  /** The processor's widest, unless {@code -Decg.vector.bits} names another. */
  static final int BITS =
      Integer.getInteger("ecg.vector.bits", VectorShape.preferredShape().vectorBitSize());

  private SimdWidth() {}
}
