package org.ecggateway.neural.engine;

import org.ecggateway.neural.engine.Step.Operand;

/** Max or average pooling, local or global. Padding counts for neither. */
record Pooling(Kernels kernels, Node.Pool pool, Operand source, Tensor out) implements Step {
  @Override
  public void forward(Workspace space) {
    Tensor in = source.tensor();
    for (int s = 0; s < space.samples; s++) {
      for (int t = 0, x = in.at(s), y = out.at(s); t < out.length; t++, y += out.pitch) {
        space
            .or(kernels)
            .pool(space.values, x + first(t) * in.pitch, y, rows(t), in.pitch, pool.max());
      }
    }
  }

  @Override
  public void backward(Workspace space) {
    Tensor in = source.tensor();
    for (int s = 0; s < space.samples; s++) {
      source.prepare(space, s);
      for (int t = 0, x = in.at(s), y = out.at(s); t < out.length; t++, y += out.pitch) {
        kernels.poolBackward(space, x + first(t) * in.pitch, y, rows(t), in.pitch, pool.max());
      }
    }
  }

  private int first(int t) {
    return Math.max(0, t * pool.window().stride() - pool.window().padding());
  }

  private int rows(int t) {
    int end = t * pool.window().stride() - pool.window().padding() + pool.window().kernel();
    return Math.min(end, source.tensor().length) - first(t);
  }
}
