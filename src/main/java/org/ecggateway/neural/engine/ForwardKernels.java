package org.ecggateway.neural.engine;

/**
 * The loops of a forward pass. Counts and pitches are whole vectors, and {@code x} and {@code y}
 * index values.
 */
interface ForwardKernels {
  /** One or two vectors' width of a product. */
  void multiply(Product product, int width);

  /** {@code y = max(floor, x * scale + shift)}, by channel. */
  void affine(float[] values, int x, int y, int rows, float[] scale, float[] shift, float floor);

  /** {@code memory[to] = memory[a] + memory[b]}. */
  void add(float[] memory, int a, int b, int to, int count);

  /** One row y, as the maximum or the mean of the rows from x on. */
  void pool(float[] values, int x, int y, int rows, int pitch, boolean max);

  /**
   * Turns tiles of eight rows into their values at {@link WinogradConvolution}'s points. On the
   * product's left side, a tile starts every {@code rows} rows. Each point is a row of the result,
   * with the tiles side by side.
   */
  void toPoints(Product product, int tiles);

  /**
   * The reverse: each tile's eight points, which are the left side's terms, give four or six rows
   * of result.
   */
  void fromPoints(Product product, int tiles);
}
