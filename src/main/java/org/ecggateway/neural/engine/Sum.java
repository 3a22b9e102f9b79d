package org.ecggateway.neural.engine;

import org.ecggateway.neural.engine.Step.Operand;

/** The sum of two tensors. */
record Sum(Kernels kernels, Operand a, Operand b, Tensor out) implements Step {
  @Override
  public void forward(Workspace space) {
    for (int s = 0; s < space.samples; s++) {
      space
          .or(kernels)
          .add(space.values, a.tensor().at(s), b.tensor().at(s), out.at(s), out.size());
    }
  }

  @Override
  public void backward(Workspace space) {
    for (int s = 0; s < space.samples; s++) {
      pass(space.gradients, a, s);
      pass(space.gradients, b, s);
    }
  }

  private void pass(float[] gradients, Operand source, int sample) {
    int to = source.tensor().at(sample);
    if (source.accumulates()) {
      kernels.add(gradients, out.at(sample), to, to, out.size());
    } else {
      System.arraycopy(gradients, out.at(sample), gradients, to, out.size());
    }
  }
}
