package org.ecggateway.neural.engine;

/**
 * The forward pass without vectors, for a JVM that has just started. Vector code is hundreds of
 * times slower until it is compiled, which takes longer than a few ECGs do here. Each sum has the
 * same terms in the same order, so the results are equal to the bit.
 */
final class PlainKernels implements ForwardKernels {
  /** The columns that are worked on at once. */
  static final int COLUMNS = 4;

  @Override
  public void multiply(Product product, int width) {
    for (int row = 0; row < product.rows; row += 2) {
      for (int column = 0; column < width; column += COLUMNS) {
        tile(product, row, Math.min(row + 1, product.rows - 1), column);
      }
    }
  }

  private static void tile(Product p, int r0, int r1, int column) {
    int from0 = p.startAt + r0 * p.startRow + column;
    int from1 = p.startAt + r1 * p.startRow + column;
    float s0a = p.start[from0];
    float s0b = p.start[from0 + 1];
    float s0c = p.start[from0 + 2];
    float s0d = p.start[from0 + 3];
    float s1a = p.start[from1];
    float s1b = p.start[from1 + 1];
    float s1c = p.start[from1 + 2];
    float s1d = p.start[from1 + 3];
    float[] a = p.a;
    float[] b = p.b;
    int aStep = p.aStep;
    int bStep = p.bStep;
    int below = (r1 - r0) * p.aRow;
    for (int n = p.terms, i = p.aAt + r0 * p.aRow, j = p.bAt + column;
        n > 0;
        n--, i += aStep, j += bStep) {
      float x0 = a[i];
      float x1 = a[i + below];
      s0a = Math.fma(x0, b[j], s0a);
      s1a = Math.fma(x1, b[j], s1a);
      s0b = Math.fma(x0, b[j + 1], s0b);
      s1b = Math.fma(x1, b[j + 1], s1b);
      s0c = Math.fma(x0, b[j + 2], s0c);
      s1c = Math.fma(x1, b[j + 2], s1c);
      s0d = Math.fma(x0, b[j + 3], s0d);
      s1d = Math.fma(x1, b[j + 3], s1d);
    }
    store(p, r0, column, s0a, s0b, s0c, s0d);
    store(p, r1, column, s1a, s1b, s1c, s1d);
  }

  private static void store(Product p, int row, int column, float a, float b, float c, float d) {
    int to = p.cAt + row * p.cRow + column;
    int bias = p.biasAt + column;
    p.c[to] = atLeast(p.floor, a + p.bias[bias]);
    p.c[to + 1] = atLeast(p.floor, b + p.bias[bias + 1]);
    p.c[to + 2] = atLeast(p.floor, c + p.bias[bias + 2]);
    p.c[to + 3] = atLeast(p.floor, d + p.bias[bias + 3]);
  }

  @Override
  public void affine(
      float[] values, int x, int y, int rows, float[] scale, float[] shift, float floor) {
    for (int row = 0, i = 0; row < rows; row++) {
      for (int c = 0; c < scale.length; c++, i++) {
        values[y + i] = atLeast(floor, Math.fma(values[x + i], scale[c], shift[c]));
      }
    }
  }

  @Override
  public void add(float[] memory, int a, int b, int to, int count) {
    for (int i = 0; i < count; i++) {
      memory[to + i] = memory[a + i] + memory[b + i];
    }
  }

  @Override
  public void pool(float[] values, int x, int y, int rows, int pitch, boolean max) {
    for (int c = 0; c < pitch; c++) {
      float result = max ? values[x + c] : 0;
      for (int row = 0; row < rows; row++) {
        float value = values[x + c + row * pitch];
        result = max ? atLeast(value, result) : result + value;
      }
      values[y + c] = max ? result : result * (1f / rows);
    }
  }

  private static float atLeast(float floor, float value) {
    return value < floor ? floor : value;
  }

  @Override
  public void toPoints(Product p, int tiles) {
    int pitch = p.aRow;
    int step = p.cRow;
    for (int n = 0; n < tiles * pitch; n++) {
      int i = p.aAt + n / pitch * p.rows * pitch + n % pitch;
      int o = p.cAt + n;
      float d1 = p.a[i + pitch];
      float d2 = p.a[i + 2 * pitch];
      float d3 = p.a[i + 3 * pitch];
      float d4 = p.a[i + 4 * pitch];
      float d5 = p.a[i + 5 * pitch];
      float d6 = p.a[i + 6 * pitch];
      float middle = d3 * -2.5f;
      p.c[o] = plus(p.a[i] - d6, d4 - d2, 5.25f);
      p.c[o + 7 * step] = plus(p.a[i + 7 * pitch] - d1, d3 - d5, 5.25f);
      pair(p.c, o + step, step, plus(d2 + d6, d4, -4.25f), plus(d1 + d5, d3, -4.25f));
      pair(
          p.c,
          o + 3 * step,
          step,
          plus(plus(d6, d2, 0.25f), d4, -1.25f),
          plus(plus(middle, d1, 0.5f), d5, 2));
      pair(
          p.c,
          o + 5 * step,
          step,
          plus(plus(d6, d2, 4), d4, -5),
          plus(plus(middle, d1, 2), d5, 0.5f));
    }
  }

  private static float plus(float sum, float term, float factor) {
    return Math.fma(term, factor, sum);
  }

  private static void pair(float[] points, int at, int step, float even, float odd) {
    points[at] = even + odd;
    points[at + step] = even - odd;
  }

  @Override
  public void fromPoints(Product p, int tiles) {
    for (int n = 0; n < tiles * p.cRow; n++) {
      int i = p.aAt + n;
      int o = n / p.cRow * p.rows * p.cRow + n % p.cRow;
      for (int row = 0; row < p.rows; row++, o += p.cRow) {
        float sign = row % 2 == 0 ? 1 : -1;
        float sum = p.a[i + p.aStep] + sign * p.a[i + 2 * p.aStep];
        sum = plus(sum, p.a[i + 3 * p.aStep] + sign * p.a[i + 4 * p.aStep], (float) (1 << row));
        sum = plus(sum, p.a[i + 5 * p.aStep] + sign * p.a[i + 6 * p.aStep], 1f / (1 << row));
        sum = row == 0 ? sum + p.a[i] : row == p.rows - 1 ? sum + p.a[i + 7 * p.aStep] : sum;
        p.c[p.cAt + o] = atLeast(p.floor, sum + (p.startRow == 0 ? 0 : p.start[p.startAt + o]));
      }
    }
  }
}
