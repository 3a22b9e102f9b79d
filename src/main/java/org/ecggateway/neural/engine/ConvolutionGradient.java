package org.ecggateway.neural.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ecggateway.neural.engine.Node.Window;

/** A convolution's backward pass. */
final class ConvolutionGradient {
  /**
   * The input rows {@code first}, {@code first + stride}... are all read by the same taps, so their
   * gradient is a plain convolution of the output's gradient, starting at row {@code from} of that.
   */
  private static final class StridePhase {
    int first;
    int rows;
    int from;
    int rowsPerTap;
    final int[] taps;
    final PackedWeights weights;

    StridePhase(int[] taps, PackedWeights weights) {
      this.taps = taps;
      this.weights = weights;
    }
  }

  private final Kernels kernels;
  private final Node.Conv conv;
  private final Window window;
  private final Step.Operand source;
  private final Tensor in;
  private final Tensor out;
  private final StridePhase[] phases;

  /** One output row reads all the input, so each tap is a phase of one row a sample. */
  private final boolean dense;

  ConvolutionGradient(Kernels kernels, Node.Conv conv, Step.Operand source, Tensor out) {
    this.kernels = kernels;
    this.conv = conv;
    this.window = conv.window();
    this.source = source;
    this.in = source.tensor();
    this.out = out;
    this.dense = out.length == 1;
    int period = dense ? in.length : Math.min(window.stride(), in.length);
    List<StridePhase> all = new ArrayList<>();
    for (int first = 0; in.needsGradient && first < period; first++) {
      all.add(phase(first));
    }
    this.phases = all.toArray(StridePhase[]::new);
  }

  private StridePhase phase(int first) {
    int stride = window.stride();
    int reach = first + window.padding();
    int[] taps =
        IntStream.iterate(window.kernel() - 1, tap -> tap >= 0, tap -> tap - 1)
            .filter(
                tap ->
                    dense
                        ? reach == tap * window.dilation()
                        : (reach - tap * window.dilation()) % stride == 0)
            .toArray();
    StridePhase phase =
        new StridePhase(taps, new PackedWeights(kernels, taps.length, out.pitch, in.pitch));
    phase.first = first;
    phase.rows = dense ? 1 : (in.length - first + stride - 1) / stride;
    if (taps.length > 0) {
      phase.from = (reach - taps[0] * window.dilation()) / stride;
      phase.rowsPerTap = taps.length == 1 ? 1 : (taps[0] - taps[1]) * window.dilation() / stride;
      out.reach(phase.from, phase.from + phase.rows - 1 + (taps.length - 1) * phase.rowsPerTap);
    }
    return phase;
  }

  void load(float[] parameters) {
    int kernel = window.kernel();
    for (StridePhase phase : phases) {
      for (int c = 0; c < in.channels; c++) {
        for (int i = 0; i < phase.taps.length; i++) {
          int from = conv.weightsAt() + c * kernel + phase.taps[i];
          phase.weights.set(i, c, out.channels, parameters, from, in.channels * kernel, 1);
        }
      }
    }
  }

  void backward(Workspace space) {
    int sums = 2 * out.pitch;
    Arrays.fill(space.scratch, 0, sums + window.kernel() * in.pitch * out.pitch, 0);
    for (int sample = 0; sample < (dense ? 1 : space.samples); sample++) {
      weights(space, sample, sums);
      inputs(space, sample);
    }
    for (int sample = 0; conv.biasAt() >= 0 && sample < space.samples; sample++) {
      kernels.moments(space.gradients, out.at(sample), out.length, out.pitch, space.scratch);
    }
    unpack(space, sums);
  }

  /** Sums, for each place in the window, its inputs times the outputs' gradients over time. */
  private void weights(Workspace space, int sample, int into) {
    Product product = space.product;
    boolean oneRun = window.dilation() == 1;
    int runs = oneRun ? 1 : window.kernel();
    int rows = oneRun ? window.kernel() * in.pitch : in.pitch;
    int block = 2 * kernels.lanes();
    product.size(rows, dense ? space.samples : out.length);
    for (int column = 0; column < out.pitch; column += block) {
      product.right(space.gradients, out.at(sample) + column, dense ? out.span() : out.pitch);
      for (int run = 0; run < runs; run++) {
        int at = in.at(sample) + (run * window.dilation() - window.padding()) * in.pitch;
        product.left(space.values, at, 1, dense ? in.span() : window.stride() * in.pitch);
        product.result(space.scratch, into + run * rows * out.pitch + column, out.pitch, true);
        kernels.multiply(product, Math.min(block, out.pitch - column));
      }
    }
  }

  private void inputs(Workspace space, int sample) {
    Product product = space.product;
    for (StridePhase phase : phases) {
      int from = out.at(sample) + phase.from * out.pitch;
      int outRow = dense ? out.span() : out.pitch;
      int inRow = dense ? in.span() : window.stride() * in.pitch;
      product.left(space.gradients, from, outRow, 1);
      product.result(
          space.gradients, in.at(sample) + phase.first * in.pitch, inRow, source.accumulates());
      phase.weights.multiply(
          space, dense ? space.samples : phase.rows, phase.rowsPerTap * out.pitch);
    }
  }

  private void unpack(Workspace space, int from) {
    int kernel = window.kernel();
    for (int o = 0, to = conv.weightsAt(); o < out.channels; o++) {
      for (int c = 0; c < in.channels; c++) {
        for (int tap = 0; tap < kernel; tap++) {
          space.parameterGradient[to++] =
              space.scratch[from + (tap * in.pitch + c) * out.pitch + o];
        }
      }
    }
    if (conv.biasAt() >= 0) {
      System.arraycopy(space.scratch, 0, space.parameterGradient, conv.biasAt(), out.channels);
    }
  }
}
