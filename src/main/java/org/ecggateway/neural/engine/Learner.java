package org.ecggateway.neural.engine;

/** A graph that is ready for training, from one thread. */
public interface Learner extends AutoCloseable {
  /** What runs it, in words for a log. */
  String engine();

  /** The live parameters, in DL4J's order. An optimizer changes them in place. */
  float[] parameters();

  /** Which parameters weight decay applies to: not biases, and nothing of batch norm. */
  boolean[] decayed();

  /** The last batch's gradient. It is zero for batch norm's running statistics. */
  float[] gradient();

  /**
   * Runs a batch forward and backward, and moves batch norm's running statistics.
   *
   * @param batch indexed by sample, input and value
   * @param seed decides this batch's dropout
   * @return the loss
   */
  double learn(float[][][] batch, Loss loss, long seed);

  @Override
  void close();
}
