package org.ecggateway.neural.engine;

/**
 * A convolution's weights, in blocks of two vectors' width, each in the order that a kernel reads
 * them: by tap, then by term.
 */
final class PackedWeights {
  private final Kernels kernels;
  private final int taps;
  private final int terms;
  private final int pitch;
  private final int block;
  private final float[] packed;

  /** For results of {@code pitch} floats a row, each a sum over so many taps and terms. */
  PackedWeights(Kernels kernels, int taps, int terms, int pitch) {
    this.kernels = kernels;
    this.taps = taps;
    this.terms = terms;
    this.pitch = pitch;
    this.block = 2 * kernels.lanes();
    this.packed = new float[Workspace.ALIGNED + taps * terms * pitch];
  }

  /** Sets {@code count} terms of one tap for one column of the result, from every step-th value. */
  void set(int tap, int column, int count, float[] values, int from, int step, float factor) {
    int first = column - column % block;
    int width = Math.min(block, pitch - first);
    int to = Workspace.ALIGNED + first * taps * terms + tap * terms * width + column - first;
    for (int i = 0; i < count; i++) {
      packed[to + i * width] = values[from + i * step] * factor;
    }
  }

  /**
   * Completes the workspace's product, whose left side and result are set, with these as its right
   * side.
   *
   * @param tapDistance from one tap's terms to the next one's, on the left side
   */
  void multiply(Workspace space, int rows, int tapDistance) {
    Product product = space.product;
    int runs = tapDistance == terms || taps == 0 ? 1 : taps;
    int run = taps * terms / runs;
    product.size(rows, run);
    float[] bias = product.bias;
    float floor = product.floor;
    for (int i = 0; i < runs; i++) {
      boolean last = i == runs - 1;
      product.finishWith(last ? bias : Product.ZEROS, last ? floor : Float.NEGATIVE_INFINITY);
      for (int column = 0; column < pitch; column += block) {
        int width = Math.min(block, pitch - column);
        product.right(packed, Workspace.ALIGNED + column * taps * terms + i * run * width, width);
        space.or(kernels).multiply(product, width);
        product.moveRight(width);
      }
      product.moveRight(-pitch);
      product.startFrom(product.c, product.cAt, product.cRow);
      product.aAt += tapDistance;
    }
  }
}
