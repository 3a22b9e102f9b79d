package org.ecggateway.neural.engine;

/** A loss on one batch of the output layer's values before their activation. */
@FunctionalInterface
public interface Loss {
  /** Returns the batch's loss, and writes its derivative by each logit into {@code gradient}. */
  double apply(float[][] logits, float[][] gradient);
}
