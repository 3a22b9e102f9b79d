package org.ecggateway.neural.engine;

/** A graph that is ready for inference, from any number of threads. */
public interface Network {
  /** What runs it, in words for a log. */
  String engine();

  int outputs();

  /**
   * Computes the output layer's activations for one sample.
   *
   * @param inputs the values of each input, as {@link Shape} lays them out
   */
  void predict(float[][] inputs, float[] output);

  /** The outputs of many samples. On DL4J one batch is much cheaper than its samples singly. */
  default float[][] predictAll(float[][][] samples) {
    float[][] all = new float[samples.length][outputs()];
    for (int i = 0; i < samples.length; i++) {
      predict(samples[i], all[i]);
    }
    return all;
  }
}
