package org.ecggateway.neural.engine;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A convolution of five taps for inference, by Winograd's minimal filtering (Lavin and Gray 2016).
 * Eight rows of input are turned into their values at eight points, each point is one small matrix
 * product, and the eight results give four rows of output. That takes 8 multiplications in place of
 * 20.
 *
 * <p>At a stride of 2, each pair of input rows counts as one row, and the five taps as three. Eight
 * such rows then give six rows of output.
 */
final class WinogradConvolution implements Step {
  static final int POINTS = 8;

  /** The finite points, and the factor of each. The eighth point is infinity. */
  private static final double[] AT = {0, 1, -1, 2, -2, 0.5, -0.5};

  private static final double[] FACTORS = {
    1, -2 / 9.0, -2 / 9.0, 1 / 90.0, 1 / 90.0, 32 / 45.0, 32 / 45.0
  };

  /** The point 1 counts once in each row of output, so it carries the bias. */
  private static final int IN_EVERY_ROW = 1;

  private static final int KERNEL = 5;

  /** So many tiles are worked on together, which stay in the cache between the three steps. */
  private static final int TILES = 12;

  /**
   * The kernels are fastest on a multiple of so many rows. What they make of the spare ones is not
   * used.
   */
  private static final int AT_ONCE = 6;

  /** With fewer channels or rows, the turning costs more than it saves. */
  private static final int FEWEST_CHANNELS = 32;

  private static final int FEWEST_ROWS = 48;

  private final Kernels kernels;
  private final Node.Conv conv;
  private final Tensor in;
  private final Tensor out;
  private final Convolution.Fused fused;
  private final int stride;
  private final int taps;
  private final int rows;
  private final int terms;
  private final List<PackedWeights> weights;
  private final float[] bias;

  WinogradConvolution(
      Kernels kernels, Node.Conv conv, Tensor in, Tensor out, Convolution.Fused fused) {
    this.kernels = kernels;
    this.conv = conv;
    this.in = in;
    this.out = out;
    this.fused = fused;
    stride = conv.window().stride();
    taps = (KERNEL + stride - 1) / stride;
    rows = POINTS + 1 - taps;
    terms = stride * in.pitch;
    weights =
        IntStream.range(0, POINTS)
            .mapToObj(point -> new PackedWeights(kernels, 1, termsOf(point), out.pitch))
            .toList();
    bias = new float[out.pitch];
    int first = -conv.window().padding();
    // The last tile is whole too, so it may reach beyond the end.
    int covered = (out.length + rows - 1) / rows * rows;
    in.reach(first, first + (covered - rows + POINTS) * stride - 1);
    out.reach(0, covered - 1);
    if (fused.residual() != null) {
      fused.residual().reach(0, covered - 1);
    }
  }

  static boolean suits(
      Node.Window window, Tensor in, Tensor out, Convolution.Fused fused, int lanes) {
    return window.kernel() == KERNEL
        && window.dilation() == 1
        && window.stride() <= (fused.residual() == null ? 2 : 1)
        && in.channels >= FEWEST_CHANNELS
        && in.pitch % lanes == 0
        && out.length >= FEWEST_ROWS;
  }

  @Override
  public void load(float[] parameters) {
    float[] column = new float[terms];
    for (int o = 0; o < out.channels; o++) {
      bias[o] = fused.bias(conv, parameters, out.channels, o);
      for (int point = 0; point < POINTS; point++) {
        Arrays.fill(column, 0);
        for (int tap = 0; tap < KERNEL; tap++) {
          float share = (float) share(point, tap / stride);
          for (int c = 0; c < in.channels; c++) {
            column[tap % stride * in.pitch + c] +=
                share * parameters[conv.weightsAt() + (o * in.channels + c) * KERNEL + tap];
          }
        }
        weights
            .get(point)
            .set(0, o, termsOf(point), column, 0, 1, fused.scale(parameters, out.channels, o));
      }
    }
  }

  /**
   * The point at infinity has only the last tap. At a stride of 2 that tap reads one row of a pair,
   * so the other row needs no terms.
   */
  private int termsOf(int point) {
    return point == AT.length ? in.pitch : terms;
  }

  /** How much of a tap's weight goes into a point's. */
  private double share(int point, int tap) {
    if (point == AT.length) {
      return tap == taps - 1 ? 1 : 0;
    }
    return FACTORS[point] * Math.pow(AT[point], tap);
  }

  @Override
  public void forward(Workspace space) {
    int inputs = TILES * terms + Tensor.LINE;
    int results = TILES * out.pitch + Tensor.LINE;
    int resultsAt = Workspace.ALIGNED + POINTS * inputs;
    float[] turned = space.turned(resultsAt + POINTS * results);
    ForwardKernels loops = space.or(kernels);
    Product product = space.product;
    Tensor residual = fused.residual();
    for (int from = 0; from < out.length; from += TILES * rows) {
      int tiles = Math.min(TILES, (out.length - from + rows - 1) / rows);
      product.size(rows, POINTS);
      product.left(
          space.values, in.at(0) + (from * stride - conv.window().padding()) * in.pitch, terms, 0);
      product.result(turned, Workspace.ALIGNED, inputs, false);
      loops.toPoints(product, tiles);
      for (int point = 0; point < POINTS; point++) {
        product.left(turned, Workspace.ALIGNED + point * inputs, terms, 1);
        product.result(turned, resultsAt + point * results, out.pitch, false);
        if (point == IN_EVERY_ROW) {
          product.finishWith(bias, Float.NEGATIVE_INFINITY);
        }
        weights.get(point).multiply(space, (tiles + AT_ONCE - 1) / AT_ONCE * AT_ONCE, terms);
      }
      product.size(rows, POINTS);
      product.left(turned, resultsAt, 0, results);
      product.result(space.values, out.at(0) + from * out.pitch, out.pitch, false);
      if (residual != null) {
        product.startFrom(space.values, residual.at(0) + from * out.pitch, out.pitch);
      }
      product.finishWith(Product.ZEROS, fused.relu() ? 0 : Float.NEGATIVE_INFINITY);
      loops.fromPoints(product, tiles);
    }
    out.clearHalos(space.values);
  }

  @Override
  public void backward(Workspace space) {
    throw new UnsupportedOperationException("Training uses the direct convolution");
  }
}
