package org.ecggateway.neural.engine;

import static org.ecggateway.neural.engine.SimdProducts.LANES;
import static org.ecggateway.neural.engine.SimdProducts.ROWS;
import static org.ecggateway.neural.engine.SimdProducts.SPECIES;
import static org.ecggateway.neural.engine.SimdProducts.load;

import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.ObjIntConsumer;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;

/**
 * The kernels, on the Vector API. The launcher turns off that API's bounds check of every vector,
 * which takes a third of the time. So each kernel of the forward pass checks its whole range first.
 */
final class SimdKernels implements Kernels {
  /** By the distance between rows, each made when it is first needed. */
  private static final AtomicReferenceArray<ObjIntConsumer<Product>> TILES =
      new AtomicReferenceArray<>(513);

  @Override
  public int lanes() {
    return SimdWidth.BITS / Float.SIZE;
  }

  @Override
  public void multiply(Product product, int width) {
    product.checkBounds(width == LANES ? LANES : 2 * LANES);
    int row = 0;
    if (width == LANES) {
      for (; row < product.rows; row += ROWS) {
        SimdProducts.narrowTile(product, row);
      }
      return;
    }
    if ((product.rows >= 2 * ROWS || product.rows == ROWS) && product.aRow < TILES.length()) {
      ObjIntConsumer<Product> tile = tile(product.aRow);
      for (; row + ROWS <= product.rows; row += ROWS) {
        tile.accept(product, row);
      }
    }
    for (; product.rows - row > 2; row += ROWS) {
      SimdProducts.wideTile(product, row);
    }
    for (; row < product.rows; row++) {
      SimdProducts.wideRow(product, row);
    }
  }

  private static void checkBounds(float[] array, int at, int rows, int pitch) {
    Product.checkBounds(array, at, rows, pitch, (pitch + LANES - 1) / LANES * LANES);
  }

  @SuppressWarnings("unchecked")
  private static ObjIntConsumer<Product> tile(int rowDistance) {
    if (TILES.get(rowDistance) == null) {
      try (InputStream template = SimdKernels.class.getResourceAsStream("SimdTile.class")) {
        byte[] code = Objects.requireNonNull(template).readAllBytes();
        Class<?> defined =
            MethodHandles.lookup()
                .defineHiddenClassWithClassData(code, rowDistance, true)
                .lookupClass();
        Object tile = defined.getDeclaredConstructor().newInstance();
        TILES.compareAndSet(rowDistance, null, (ObjIntConsumer<Product>) tile);
      } catch (IOException | ReflectiveOperationException e) {
        throw new LinkageError("Cannot define a tile", e);
      }
    }
    return Objects.requireNonNull(TILES.get(rowDistance));
  }

  @Override
  public void affine(
      float[] values, int x, int y, int rows, float[] scale, float[] shift, float floor) {
    int pitch = scale.length;
    checkBounds(scale, 0, 1, pitch);
    checkBounds(shift, 0, 1, pitch);
    checkBounds(values, x, rows, pitch);
    checkBounds(values, y, rows, pitch);
    FloatVector lowest = FloatVector.broadcast(SPECIES, floor);
    for (int i = 0, c = 0, end = rows * pitch;
        i < end;
        i += LANES, c = c + LANES == pitch ? 0 : c + LANES) {
      FloatVector v = load(values, x + i).fma(load(scale, c), load(shift, c));
      v.blend(lowest, v.lt(lowest)).intoArray(values, y + i);
    }
  }

  @Override
  public void moments(float[] values, int x, int rows, int pitch, float[] sums) {
    for (int c = 0; c < pitch; c += LANES) {
      FloatVector sum = FloatVector.zero(SPECIES);
      FloatVector squares = FloatVector.zero(SPECIES);
      for (int t = 0, i = x + c; t < rows; t++, i += pitch) {
        FloatVector v = load(values, i);
        sum = sum.add(v);
        squares = v.fma(v, squares);
      }
      sum.add(load(sums, c)).intoArray(sums, c);
      squares.add(load(sums, pitch + c)).intoArray(sums, pitch + c);
    }
  }

  @Override
  public void gatedMoments(
      Workspace in,
      int x,
      int y,
      int rows,
      float[] scale,
      float[] shift,
      float floor,
      float[] sums) {
    float[] values = in.values;
    float[] gradients = in.gradients;
    int pitch = scale.length;
    FloatVector zero = FloatVector.zero(SPECIES);
    FloatVector lowest = FloatVector.broadcast(SPECIES, floor);
    for (int c = 0; c < pitch; c += LANES) {
      FloatVector a = load(scale, c);
      FloatVector b = load(shift, c);
      FloatVector sum = zero;
      FloatVector products = zero;
      for (int t = 0, i = c; t < rows; t++, i += pitch) {
        FloatVector v = load(values, x + i);
        FloatVector g = zero.blend(load(gradients, y + i), lowest.lt(v.fma(a, b)));
        sum = sum.add(g);
        products = g.fma(v, products);
      }
      sum.add(load(sums, c)).intoArray(sums, c);
      products.add(load(sums, pitch + c)).intoArray(sums, pitch + c);
    }
  }

  @Override
  public void affineBackward(
      Workspace in,
      int x,
      int y,
      int rows,
      float[] scale,
      float[] shift,
      float floor,
      float[] terms,
      boolean accumulate) {
    float[] values = in.values;
    float[] gradients = in.gradients;
    float[] before = accumulate ? gradients : Product.ZEROS;
    int reads = accumulate ? -1 : 0;
    int pitch = scale.length;
    FloatVector zero = FloatVector.zero(SPECIES);
    FloatVector lowest = FloatVector.broadcast(SPECIES, floor);
    for (int c = 0; c < pitch; c += LANES) {
      FloatVector a = load(scale, c);
      FloatVector b = load(shift, c);
      FloatVector slope = load(terms, c);
      FloatVector constant = load(terms, pitch + c);
      for (int t = 0, i = c; t < rows; t++, i += pitch) {
        FloatVector v = load(values, x + i);
        FloatVector g = zero.blend(load(gradients, y + i), lowest.lt(v.fma(a, b)));
        g.fma(a, v.fma(slope, constant))
            .add(load(before, (x + i) & reads))
            .intoArray(gradients, x + i);
      }
    }
  }

  @Override
  public void add(float[] memory, int a, int b, int to, int count) {
    checkBounds(memory, a, 1, count);
    checkBounds(memory, b, 1, count);
    checkBounds(memory, to, 1, count);
    for (int i = 0; i < count; i += LANES) {
      load(memory, a + i).add(load(memory, b + i)).intoArray(memory, to + i);
    }
  }

  @Override
  public void scale(
      float[] memory, int from, float[] factors, int at, int to, int count, boolean add) {
    float[] before = add ? memory : Product.ZEROS;
    int reads = add ? -1 : 0;
    for (int i = 0; i < count; i += LANES) {
      load(memory, from + i)
          .fma(load(factors, at + i), load(before, (to + i) & reads))
          .intoArray(memory, to + i);
    }
  }

  @Override
  public void pool(float[] values, int x, int y, int rows, int pitch, boolean max) {
    checkBounds(values, x, Math.max(1, rows), pitch);
    checkBounds(values, y, 1, pitch);
    if (max) {
      maximum(values, x, y, rows, pitch);
    } else {
      mean(values, x, y, rows, pitch);
    }
  }

  @Override
  public void poolBackward(Workspace in, int x, int y, int rows, int pitch, boolean max) {
    if (max) {
      maximumBackward(in.values, in.gradients, x, y, rows, pitch);
    } else {
      meanBackward(in.gradients, x, y, rows, pitch);
    }
  }

  private static void maximum(float[] values, int x, int y, int rows, int pitch) {
    for (int c = 0; c < pitch; c += LANES) {
      FloatVector best = load(values, x + c);
      for (int t = 1; t < rows; t++) {
        FloatVector v = load(values, x + c + t * pitch);
        best = best.blend(v, best.lt(v));
      }
      best.intoArray(values, y + c);
    }
  }

  private static void mean(float[] values, int x, int y, int rows, int pitch) {
    for (int c = 0; c < pitch; c += LANES) {
      FloatVector sum = FloatVector.zero(SPECIES);
      for (int t = 0; t < rows; t++) {
        sum = sum.add(load(values, x + c + t * pitch));
      }
      sum.mul(1f / rows).intoArray(values, y + c);
    }
  }

  private static void maximumBackward(
      float[] values, float[] gradients, int x, int y, int rows, int pitch) {
    FloatVector zero = FloatVector.zero(SPECIES);
    for (int c = 0; c < pitch; c += LANES) {
      FloatVector best = load(values, y + c);
      FloatVector left = load(gradients, y + c);
      for (int t = 0, i = x + c; t < rows; t++, i += pitch) {
        VectorMask<Float> holds = load(values, i).eq(best);
        load(gradients, i).add(zero.blend(left, holds)).intoArray(gradients, i);
        left = left.blend(zero, holds);
      }
    }
  }

  private static void meanBackward(float[] gradients, int x, int y, int rows, int pitch) {
    for (int c = 0; c < pitch; c += LANES) {
      FloatVector share = load(gradients, y + c).mul(1f / rows);
      for (int t = 0, i = x + c; t < rows; t++, i += pitch) {
        load(gradients, i).add(share).intoArray(gradients, i);
      }
    }
  }

  @Override
  public void toPoints(Product p, int tiles) {
    checkBounds(p.a, p.aAt, (tiles - 1) * p.rows + WinogradConvolution.POINTS, p.aRow);
    Product.checkBounds(p.c, p.cAt, WinogradConvolution.POINTS, p.cRow, tiles * p.aRow);
    SimdPoints.to(p, tiles);
  }

  @Override
  public void fromPoints(Product p, int tiles) {
    Product.checkBounds(p.a, p.aAt, WinogradConvolution.POINTS, p.aStep, tiles * p.cRow);
    checkBounds(p.c, p.cAt, tiles * p.rows, p.cRow);
    if (p.startRow != 0) {
      checkBounds(p.start, p.startAt, tiles * p.rows, p.cRow);
    }
    if (p.rows == 4) {
      SimdPoints.fourRows(p, tiles);
    } else {
      SimdPoints.sixRows(p, tiles);
    }
  }
}
