package org.ecggateway.neural.engine;

import static org.ecggateway.neural.engine.SimdProducts.LANES;
import static org.ecggateway.neural.engine.SimdProducts.SPECIES;
import static org.ecggateway.neural.engine.SimdProducts.load;

import java.lang.invoke.MethodHandles;
import java.util.function.ObjIntConsumer;
import jdk.incubator.vector.FloatVector;

/**
 * A template of {@link SimdProducts#wideTile}, which {@link SimdKernels} defines anew for each
 * distance between rows. With that distance a constant, the loop needs half the instructions.
 */
final class SimdTile implements ObjIntConsumer<Product> {
  private static final int ROW = row();

  private static int row() {
    try {
      return MethodHandles.classData(MethodHandles.lookup(), "_", Integer.class);
    } catch (IllegalAccessException e) {
      throw new LinkageError("SimdTile was loaded without its constant", e);
    }
  }

  /** Six rows, which must all exist. */
  @Override
  public void accept(Product p, int r0) {
    FloatVector s0a = load(p.start, p.startAt + r0 * p.startRow);
    FloatVector s0b = load(p.start, p.startAt + r0 * p.startRow + LANES);
    FloatVector s1a = load(p.start, p.startAt + (r0 + 1) * p.startRow);
    FloatVector s1b = load(p.start, p.startAt + (r0 + 1) * p.startRow + LANES);
    FloatVector s2a = load(p.start, p.startAt + (r0 + 2) * p.startRow);
    FloatVector s2b = load(p.start, p.startAt + (r0 + 2) * p.startRow + LANES);
    FloatVector s3a = load(p.start, p.startAt + (r0 + 3) * p.startRow);
    FloatVector s3b = load(p.start, p.startAt + (r0 + 3) * p.startRow + LANES);
    FloatVector s4a = load(p.start, p.startAt + (r0 + 4) * p.startRow);
    FloatVector s4b = load(p.start, p.startAt + (r0 + 4) * p.startRow + LANES);
    FloatVector s5a = load(p.start, p.startAt + (r0 + 5) * p.startRow);
    FloatVector s5b = load(p.start, p.startAt + (r0 + 5) * p.startRow + LANES);
    float[] a = p.a;
    float[] b = p.b;
    int aStep = p.aStep;
    int bStep = p.bStep;
    for (int n = p.terms, i = p.aAt + r0 * ROW, j = p.bAt; n > 0; n--, i += aStep, j += bStep) {
      FloatVector wa = load(b, j);
      FloatVector wb = load(b, j + LANES);
      FloatVector x0 = FloatVector.broadcast(SPECIES, a[i]);
      s0a = x0.fma(wa, s0a);
      s0b = x0.fma(wb, s0b);
      FloatVector x1 = FloatVector.broadcast(SPECIES, a[i + ROW]);
      s1a = x1.fma(wa, s1a);
      s1b = x1.fma(wb, s1b);
      FloatVector x2 = FloatVector.broadcast(SPECIES, a[i + 2 * ROW]);
      s2a = x2.fma(wa, s2a);
      s2b = x2.fma(wb, s2b);
      FloatVector x3 = FloatVector.broadcast(SPECIES, a[i + 3 * ROW]);
      s3a = x3.fma(wa, s3a);
      s3b = x3.fma(wb, s3b);
      FloatVector x4 = FloatVector.broadcast(SPECIES, a[i + 4 * ROW]);
      s4a = x4.fma(wa, s4a);
      s4b = x4.fma(wb, s4b);
      FloatVector x5 = FloatVector.broadcast(SPECIES, a[i + 5 * ROW]);
      s5a = x5.fma(wa, s5a);
      s5b = x5.fma(wb, s5b);
    }
    FloatVector floor = FloatVector.broadcast(SPECIES, p.floor);
    FloatVector biasA = load(p.bias, p.biasAt);
    FloatVector biasB = load(p.bias, p.biasAt + LANES);
    s0a = s0a.add(biasA);
    s0a.blend(floor, s0a.lt(floor)).intoArray(p.c, p.cAt + r0 * p.cRow);
    s0b = s0b.add(biasB);
    s0b.blend(floor, s0b.lt(floor)).intoArray(p.c, p.cAt + r0 * p.cRow + LANES);
    s1a = s1a.add(biasA);
    s1a.blend(floor, s1a.lt(floor)).intoArray(p.c, p.cAt + (r0 + 1) * p.cRow);
    s1b = s1b.add(biasB);
    s1b.blend(floor, s1b.lt(floor)).intoArray(p.c, p.cAt + (r0 + 1) * p.cRow + LANES);
    s2a = s2a.add(biasA);
    s2a.blend(floor, s2a.lt(floor)).intoArray(p.c, p.cAt + (r0 + 2) * p.cRow);
    s2b = s2b.add(biasB);
    s2b.blend(floor, s2b.lt(floor)).intoArray(p.c, p.cAt + (r0 + 2) * p.cRow + LANES);
    s3a = s3a.add(biasA);
    s3a.blend(floor, s3a.lt(floor)).intoArray(p.c, p.cAt + (r0 + 3) * p.cRow);
    s3b = s3b.add(biasB);
    s3b.blend(floor, s3b.lt(floor)).intoArray(p.c, p.cAt + (r0 + 3) * p.cRow + LANES);
    s4a = s4a.add(biasA);
    s4a.blend(floor, s4a.lt(floor)).intoArray(p.c, p.cAt + (r0 + 4) * p.cRow);
    s4b = s4b.add(biasB);
    s4b.blend(floor, s4b.lt(floor)).intoArray(p.c, p.cAt + (r0 + 4) * p.cRow + LANES);
    s5a = s5a.add(biasA);
    s5a.blend(floor, s5a.lt(floor)).intoArray(p.c, p.cAt + (r0 + 5) * p.cRow);
    s5b = s5b.add(biasB);
    s5b.blend(floor, s5b.lt(floor)).intoArray(p.c, p.cAt + (r0 + 5) * p.cRow + LANES);
  }
}
