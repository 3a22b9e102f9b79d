package org.ecggateway.neural.engine;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/**
 * Tiles of a matrix product, each from row {@code r0} on and held in registers: twelve sums, two
 * weights and one input fit AVX2's sixteen. Past the last row, a tile repeats that row.
 *
 * <p>They are written out because Java 17 keeps a vector in a register only as a local of a single
 * loop. An array of sums, or a second loop around them, boxes them and is thirty times slower. The
 * steps are variables on purpose: with constants the JIT loads all six inputs first, and spills the
 * sums.
 */
final class SimdProducts {
  static final VectorSpecies<Float> SPECIES =
      VectorSpecies.of(float.class, VectorShape.forBitSize(SimdWidth.BITS));

  static final int LANES = SPECIES.length();
  static final int ROWS = 6;

  private SimdProducts() {}

  /** Two vectors wide. */
  static void wideTile(Product p, int r0) {
    int r1 = Math.min(r0 + 1, p.rows - 1);
    int r2 = Math.min(r0 + 2, p.rows - 1);
    int r3 = Math.min(r0 + 3, p.rows - 1);
    int r4 = Math.min(r0 + 4, p.rows - 1);
    int r5 = Math.min(r0 + 5, p.rows - 1);
    FloatVector s0a = load(p.start, p.startAt + r0 * p.startRow);
    FloatVector s0b = load(p.start, p.startAt + r0 * p.startRow + LANES);
    FloatVector s1a = load(p.start, p.startAt + r1 * p.startRow);
    FloatVector s1b = load(p.start, p.startAt + r1 * p.startRow + LANES);
    FloatVector s2a = load(p.start, p.startAt + r2 * p.startRow);
    FloatVector s2b = load(p.start, p.startAt + r2 * p.startRow + LANES);
    FloatVector s3a = load(p.start, p.startAt + r3 * p.startRow);
    FloatVector s3b = load(p.start, p.startAt + r3 * p.startRow + LANES);
    FloatVector s4a = load(p.start, p.startAt + r4 * p.startRow);
    FloatVector s4b = load(p.start, p.startAt + r4 * p.startRow + LANES);
    FloatVector s5a = load(p.start, p.startAt + r5 * p.startRow);
    FloatVector s5b = load(p.start, p.startAt + r5 * p.startRow + LANES);
    float[] a = p.a;
    float[] b = p.b;
    int aStep = p.aStep;
    int bStep = p.bStep;
    int a0 = p.aAt + r0 * p.aRow;
    int a1 = p.aAt + r1 * p.aRow;
    int a2 = p.aAt + r2 * p.aRow;
    int a3 = p.aAt + r3 * p.aRow;
    int a4 = p.aAt + r4 * p.aRow;
    int a5 = p.aAt + r5 * p.aRow;
    for (int n = p.terms, i = 0, j = p.bAt; n > 0; n--, i += aStep, j += bStep) {
      FloatVector wa = load(b, j);
      FloatVector wb = load(b, j + LANES);
      FloatVector x0 = FloatVector.broadcast(SPECIES, a[a0 + i]);
      s0a = x0.fma(wa, s0a);
      s0b = x0.fma(wb, s0b);
      FloatVector x1 = FloatVector.broadcast(SPECIES, a[a1 + i]);
      s1a = x1.fma(wa, s1a);
      s1b = x1.fma(wb, s1b);
      FloatVector x2 = FloatVector.broadcast(SPECIES, a[a2 + i]);
      s2a = x2.fma(wa, s2a);
      s2b = x2.fma(wb, s2b);
      FloatVector x3 = FloatVector.broadcast(SPECIES, a[a3 + i]);
      s3a = x3.fma(wa, s3a);
      s3b = x3.fma(wb, s3b);
      FloatVector x4 = FloatVector.broadcast(SPECIES, a[a4 + i]);
      s4a = x4.fma(wa, s4a);
      s4b = x4.fma(wb, s4b);
      FloatVector x5 = FloatVector.broadcast(SPECIES, a[a5 + i]);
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
    s1a.blend(floor, s1a.lt(floor)).intoArray(p.c, p.cAt + r1 * p.cRow);
    s1b = s1b.add(biasB);
    s1b.blend(floor, s1b.lt(floor)).intoArray(p.c, p.cAt + r1 * p.cRow + LANES);
    s2a = s2a.add(biasA);
    s2a.blend(floor, s2a.lt(floor)).intoArray(p.c, p.cAt + r2 * p.cRow);
    s2b = s2b.add(biasB);
    s2b.blend(floor, s2b.lt(floor)).intoArray(p.c, p.cAt + r2 * p.cRow + LANES);
    s3a = s3a.add(biasA);
    s3a.blend(floor, s3a.lt(floor)).intoArray(p.c, p.cAt + r3 * p.cRow);
    s3b = s3b.add(biasB);
    s3b.blend(floor, s3b.lt(floor)).intoArray(p.c, p.cAt + r3 * p.cRow + LANES);
    s4a = s4a.add(biasA);
    s4a.blend(floor, s4a.lt(floor)).intoArray(p.c, p.cAt + r4 * p.cRow);
    s4b = s4b.add(biasB);
    s4b.blend(floor, s4b.lt(floor)).intoArray(p.c, p.cAt + r4 * p.cRow + LANES);
    s5a = s5a.add(biasA);
    s5a.blend(floor, s5a.lt(floor)).intoArray(p.c, p.cAt + r5 * p.cRow);
    s5b = s5b.add(biasB);
    s5b.blend(floor, s5b.lt(floor)).intoArray(p.c, p.cAt + r5 * p.cRow + LANES);
  }

  /** One row of that. */
  static void wideRow(Product p, int r0) {
    FloatVector s0a = load(p.start, p.startAt + r0 * p.startRow);
    FloatVector s0b = load(p.start, p.startAt + r0 * p.startRow + LANES);
    float[] a = p.a;
    float[] b = p.b;
    int aStep = p.aStep;
    int bStep = p.bStep;
    int a0 = p.aAt + r0 * p.aRow;
    for (int n = p.terms, i = 0, j = p.bAt; n > 0; n--, i += aStep, j += bStep) {
      FloatVector wa = load(b, j);
      FloatVector wb = load(b, j + LANES);
      FloatVector x0 = FloatVector.broadcast(SPECIES, a[a0 + i]);
      s0a = x0.fma(wa, s0a);
      s0b = x0.fma(wb, s0b);
    }
    FloatVector floor = FloatVector.broadcast(SPECIES, p.floor);
    FloatVector biasA = load(p.bias, p.biasAt);
    FloatVector biasB = load(p.bias, p.biasAt + LANES);
    s0a = s0a.add(biasA);
    s0a.blend(floor, s0a.lt(floor)).intoArray(p.c, p.cAt + r0 * p.cRow);
    s0b = s0b.add(biasB);
    s0b.blend(floor, s0b.lt(floor)).intoArray(p.c, p.cAt + r0 * p.cRow + LANES);
  }

  /** One vector wide. */
  static void narrowTile(Product p, int r0) {
    int r1 = Math.min(r0 + 1, p.rows - 1);
    int r2 = Math.min(r0 + 2, p.rows - 1);
    int r3 = Math.min(r0 + 3, p.rows - 1);
    int r4 = Math.min(r0 + 4, p.rows - 1);
    int r5 = Math.min(r0 + 5, p.rows - 1);
    FloatVector s0a = load(p.start, p.startAt + r0 * p.startRow);
    FloatVector s1a = load(p.start, p.startAt + r1 * p.startRow);
    FloatVector s2a = load(p.start, p.startAt + r2 * p.startRow);
    FloatVector s3a = load(p.start, p.startAt + r3 * p.startRow);
    FloatVector s4a = load(p.start, p.startAt + r4 * p.startRow);
    FloatVector s5a = load(p.start, p.startAt + r5 * p.startRow);
    float[] a = p.a;
    float[] b = p.b;
    int aStep = p.aStep;
    int bStep = p.bStep;
    int a0 = p.aAt + r0 * p.aRow;
    int a1 = p.aAt + r1 * p.aRow;
    int a2 = p.aAt + r2 * p.aRow;
    int a3 = p.aAt + r3 * p.aRow;
    int a4 = p.aAt + r4 * p.aRow;
    int a5 = p.aAt + r5 * p.aRow;
    for (int n = p.terms, i = 0, j = p.bAt; n > 0; n--, i += aStep, j += bStep) {
      FloatVector wa = load(b, j);
      FloatVector x0 = FloatVector.broadcast(SPECIES, a[a0 + i]);
      s0a = x0.fma(wa, s0a);
      FloatVector x1 = FloatVector.broadcast(SPECIES, a[a1 + i]);
      s1a = x1.fma(wa, s1a);
      FloatVector x2 = FloatVector.broadcast(SPECIES, a[a2 + i]);
      s2a = x2.fma(wa, s2a);
      FloatVector x3 = FloatVector.broadcast(SPECIES, a[a3 + i]);
      s3a = x3.fma(wa, s3a);
      FloatVector x4 = FloatVector.broadcast(SPECIES, a[a4 + i]);
      s4a = x4.fma(wa, s4a);
      FloatVector x5 = FloatVector.broadcast(SPECIES, a[a5 + i]);
      s5a = x5.fma(wa, s5a);
    }
    FloatVector floor = FloatVector.broadcast(SPECIES, p.floor);
    FloatVector biasA = load(p.bias, p.biasAt);
    s0a = s0a.add(biasA);
    s0a.blend(floor, s0a.lt(floor)).intoArray(p.c, p.cAt + r0 * p.cRow);
    s1a = s1a.add(biasA);
    s1a.blend(floor, s1a.lt(floor)).intoArray(p.c, p.cAt + r1 * p.cRow);
    s2a = s2a.add(biasA);
    s2a.blend(floor, s2a.lt(floor)).intoArray(p.c, p.cAt + r2 * p.cRow);
    s3a = s3a.add(biasA);
    s3a.blend(floor, s3a.lt(floor)).intoArray(p.c, p.cAt + r3 * p.cRow);
    s4a = s4a.add(biasA);
    s4a.blend(floor, s4a.lt(floor)).intoArray(p.c, p.cAt + r4 * p.cRow);
    s5a = s5a.add(biasA);
    s5a.blend(floor, s5a.lt(floor)).intoArray(p.c, p.cAt + r5 * p.cRow);
  }

  static FloatVector load(float[] array, int at) {
    return FloatVector.fromArray(SPECIES, array, at);
  }
}
