package org.ecggateway.neural.engine;

import java.util.Objects;

/**
 * The operands of a matrix product, reused between calls. Every pass of a convolution is one:
 *
 * <pre>
 * c[row][n] = max(floor, start[row][n] + bias[n] + sum of a[row][i] * b[i][n])
 * </pre>
 *
 * A name ending in {@code At} is an index into its array; {@code Row} and {@code Step} are the
 * distances between rows and between terms.
 */
final class Product {
  /** Enough for the widest tile. */
  static final float[] ZEROS = new float[128];

  float[] a = ZEROS;
  int aAt;
  int aRow;
  int aStep;
  float[] b = ZEROS;
  int bAt;
  int bStep;
  float[] c = ZEROS;
  int cAt;
  int cRow;
  float[] start = ZEROS;
  int startAt;
  int startRow;
  float[] bias = ZEROS;
  int biasAt;
  float floor;
  int rows;
  int terms;

  void left(float[] array, int at, int row, int step) {
    a = array;
    aAt = at;
    aRow = row;
    aStep = step;
  }

  void right(float[] array, int at, int step) {
    b = array;
    bAt = at;
    bStep = step;
  }

  /** Sets the result, which starts from itself or from zero, and has no bias and no floor. */
  void result(float[] array, int at, int row, boolean accumulate) {
    c = array;
    cAt = at;
    cRow = row;
    if (accumulate) {
      startFrom(array, at, row);
    } else {
      startFrom(ZEROS, 0, 0);
    }
    finishWith(ZEROS, Float.NEGATIVE_INFINITY);
  }

  void startFrom(float[] array, int at, int row) {
    start = array;
    startAt = at;
    startRow = row;
  }

  void finishWith(float[] biases, float lowest) {
    bias = biases;
    biasAt = 0;
    floor = lowest;
  }

  /** Moves on to other columns of the result. */
  void moveRight(int columns) {
    cAt += columns;
    startAt += start == ZEROS ? 0 : columns;
    biasAt += bias == ZEROS ? 0 : columns;
  }

  /** Throws unless every vector of a product this wide lies within its array. */
  void checkBounds(int width) {
    checkBounds(b, bAt, terms, bStep, width);
    checkBounds(c, cAt, rows, cRow, width);
    checkBounds(start, startAt, rows, startRow, width);
    checkBounds(bias, biasAt, 1, 0, width);
  }

  /** The same for so many rows of an array. */
  static void checkBounds(float[] array, int at, int rows, int pitch, int width) {
    if (rows > 0) {
      Objects.checkFromIndexSize(at, width, array.length);
      Objects.checkFromIndexSize(at + (rows - 1L) * pitch, width, array.length);
    }
  }

  void size(int rowCount, int termCount) {
    rows = rowCount;
    terms = termCount;
  }
}
