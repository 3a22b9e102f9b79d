package org.ecggateway.neural.engine;

import static org.ecggateway.neural.engine.SimdProducts.LANES;
import static org.ecggateway.neural.engine.SimdProducts.SPECIES;
import static org.ecggateway.neural.engine.SimdProducts.load;

import jdk.incubator.vector.FloatVector;

/**
 * The two turnings of {@link WinogradConvolution}, written out for the reason that {@link
 * SimdProducts} gives.
 */
final class SimdPoints {
  private SimdPoints() {}

  static void to(Product p, int tiles) {
    float[] a = p.a;
    float[] c = p.c;
    int pitch = p.aRow;
    int skipped = (p.rows - 1) * pitch;
    int step = p.cRow;
    for (int o = p.cAt, end = o + tiles * pitch, i = p.aAt, rowEnd = o + pitch; o < end; ) {
      FloatVector d1 = load(a, i + pitch);
      FloatVector d2 = load(a, i + 2 * pitch);
      FloatVector d3 = load(a, i + 3 * pitch);
      FloatVector d4 = load(a, i + 4 * pitch);
      FloatVector d5 = load(a, i + 5 * pitch);
      FloatVector d6 = load(a, i + 6 * pitch);
      plus(load(a, i).sub(d6), d4.sub(d2), 5.25f).intoArray(c, o);
      plus(load(a, i + 7 * pitch).sub(d1), d3.sub(d5), 5.25f).intoArray(c, o + 7 * step);
      FloatVector even1 = plus(d2.add(d6), d4, -4.25f);
      FloatVector odd1 = plus(d1.add(d5), d3, -4.25f);
      even1.add(odd1).intoArray(c, o + step);
      even1.sub(odd1).intoArray(c, o + 2 * step);
      FloatVector middle = d3.mul(-2.5f);
      FloatVector even2 = plus(plus(d6, d2, 0.25f), d4, -1.25f);
      FloatVector odd2 = plus(plus(middle, d1, 0.5f), d5, 2);
      even2.add(odd2).intoArray(c, o + 3 * step);
      even2.sub(odd2).intoArray(c, o + 4 * step);
      FloatVector evenHalf = plus(plus(d6, d2, 4), d4, -5);
      FloatVector oddHalf = plus(plus(middle, d1, 2), d5, 0.5f);
      evenHalf.add(oddHalf).intoArray(c, o + 5 * step);
      evenHalf.sub(oddHalf).intoArray(c, o + 6 * step);
      i += LANES;
      o += LANES;
      if (o == rowEnd) {
        rowEnd += pitch;
        i += skipped;
      }
    }
  }

  static void fourRows(Product p, int tiles) {
    FloatVector floor = FloatVector.broadcast(SPECIES, p.floor);
    float[] a = p.a;
    float[] c = p.c;
    float[] start = p.start;
    int reads = p.startRow == 0 ? 0 : -1;
    int toStart = p.startAt - p.cAt;
    int step = p.aStep;
    int pitch = p.cRow;
    for (int i = p.aAt, end = i + tiles * pitch, o = p.cAt, rowEnd = i + pitch; i < end; ) {
      FloatVector m1 = load(a, i + step);
      FloatVector m2 = load(a, i + 2 * step);
      FloatVector m3 = load(a, i + 3 * step);
      FloatVector m4 = load(a, i + 4 * step);
      FloatVector m5 = load(a, i + 5 * step);
      FloatVector m6 = load(a, i + 6 * step);
      FloatVector even1 = m1.add(m2);
      FloatVector odd1 = m1.sub(m2);
      FloatVector even2 = m3.add(m4);
      FloatVector odd2 = m3.sub(m4);
      FloatVector evenHalf = m5.add(m6);
      FloatVector oddHalf = m5.sub(m6);
      FloatVector y0 =
          even1.add(even2).add(evenHalf).add(load(a, i)).add(load(start, (o + toStart) & reads));
      y0.blend(floor, y0.lt(floor)).intoArray(c, o);
      FloatVector y1 =
          plus(plus(odd1, odd2, 2), oddHalf, 1 / 2f)
              .add(load(start, (o + toStart + pitch) & reads));
      y1.blend(floor, y1.lt(floor)).intoArray(c, o + pitch);
      FloatVector y2 =
          plus(plus(even1, even2, 4), evenHalf, 1 / 4f)
              .add(load(start, (o + toStart + 2 * pitch) & reads));
      y2.blend(floor, y2.lt(floor)).intoArray(c, o + 2 * pitch);
      FloatVector y3 =
          plus(plus(odd1, odd2, 8), oddHalf, 1 / 8f)
              .add(load(a, i + 7 * step))
              .add(load(start, (o + toStart + 3 * pitch) & reads));
      y3.blend(floor, y3.lt(floor)).intoArray(c, o + 3 * pitch);

      i += LANES;
      o += LANES;
      if (i == rowEnd) {
        rowEnd += pitch;
        o += 3 * pitch;
      }
    }
  }

  /**
   * It adds no residual: with more operations, the JIT stops inlining and boxes the last vectors.
   */
  static void sixRows(Product p, int tiles) {
    FloatVector floor = FloatVector.broadcast(SPECIES, p.floor);
    float[] a = p.a;
    float[] c = p.c;
    int step = p.aStep;
    int pitch = p.cRow;
    for (int i = p.aAt, end = i + tiles * pitch, o = p.cAt, rowEnd = i + pitch; i < end; ) {
      FloatVector m1 = load(a, i + step);
      FloatVector m2 = load(a, i + 2 * step);
      FloatVector m3 = load(a, i + 3 * step);
      FloatVector m4 = load(a, i + 4 * step);
      FloatVector m5 = load(a, i + 5 * step);
      FloatVector m6 = load(a, i + 6 * step);
      FloatVector even1 = m1.add(m2);
      FloatVector odd1 = m1.sub(m2);
      FloatVector even2 = m3.add(m4);
      FloatVector odd2 = m3.sub(m4);
      FloatVector evenHalf = m5.add(m6);
      FloatVector oddHalf = m5.sub(m6);
      FloatVector y0 = even1.add(even2).add(evenHalf).add(load(a, i));
      y0.blend(floor, y0.lt(floor)).intoArray(c, o);
      FloatVector y1 = plus(plus(odd1, odd2, 2), oddHalf, 1 / 2f);
      y1.blend(floor, y1.lt(floor)).intoArray(c, o + pitch);
      FloatVector y2 = plus(plus(even1, even2, 4), evenHalf, 1 / 4f);
      y2.blend(floor, y2.lt(floor)).intoArray(c, o + 2 * pitch);
      FloatVector y3 = plus(plus(odd1, odd2, 8), oddHalf, 1 / 8f);
      y3.blend(floor, y3.lt(floor)).intoArray(c, o + 3 * pitch);
      FloatVector y4 = plus(plus(even1, even2, 16), evenHalf, 1 / 16f);
      y4.blend(floor, y4.lt(floor)).intoArray(c, o + 4 * pitch);
      FloatVector y5 = plus(plus(odd1, odd2, 32), oddHalf, 1 / 32f).add(load(a, i + 7 * step));
      y5.blend(floor, y5.lt(floor)).intoArray(c, o + 5 * pitch);

      i += LANES;
      o += LANES;
      if (i == rowEnd) {
        rowEnd += pitch;
        o += 5 * pitch;
      }
    }
  }

  private static FloatVector plus(FloatVector sum, FloatVector term, float factor) {
    return term.fma(FloatVector.broadcast(SPECIES, factor), sum);
  }
}
