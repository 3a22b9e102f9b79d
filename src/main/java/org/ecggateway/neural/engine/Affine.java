package org.ecggateway.neural.engine;

import java.util.Arrays;
import org.ecggateway.neural.engine.Step.Operand;
import org.jspecify.annotations.Nullable;

/** A batch norm by its stored statistics, a ReLU, or both in one pass. */
final class Affine implements Step {
  private final Kernels kernels;
  private final Node.@Nullable Norm norm;
  private final Operand source;
  private final Tensor out;
  private final float floor;
  private final float[] scale;
  private final float[] shift;
  private final float[] noTerms;

  Affine(Kernels kernels, Node.@Nullable Norm norm, boolean relu, Operand source, Tensor out) {
    this.kernels = kernels;
    this.norm = norm;
    this.source = source;
    this.out = out;
    this.floor = relu ? 0 : Float.NEGATIVE_INFINITY;
    this.scale = new float[out.pitch];
    this.shift = new float[out.pitch];
    this.noTerms = new float[2 * out.pitch];
    Arrays.fill(scale, 0, out.channels, 1);
  }

  @Override
  public void load(float[] parameters) {
    for (int c = 0; norm != null && c < out.channels; c++) {
      scale[c] = RunningStatistics.scale(norm, parameters, out.channels, c);
      shift[c] = RunningStatistics.shift(norm, parameters, out.channels, c);
    }
  }

  @Override
  public void forward(Workspace space) {
    for (int s = 0; s < space.samples; s++) {
      space
          .or(kernels)
          .affine(space.values, source.tensor().at(s), out.at(s), out.length, scale, shift, floor);
    }
  }

  @Override
  public void backward(Workspace space) {
    for (int s = 0; s < space.samples; s++) {
      int x = source.tensor().at(s);
      kernels.affineBackward(
          space, x, out.at(s), out.length, scale, shift, floor, noTerms, source.accumulates());
    }
  }
}
