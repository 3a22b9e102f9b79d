package org.ecggateway.neural.engine;

import java.util.List;
import org.deeplearning4j.nn.graph.ComputationGraph;
import org.jspecify.annotations.Nullable;
import org.nd4j.linalg.api.ndarray.INDArray;

/**
 * Inference on DL4J, whose graphs serve one thread at a time. Its native libraries take seconds to
 * start, so that waits for the first sample.
 */
final class Dl4jNetwork implements Network {
  private final SavedGraph saved;
  private final List<Shape> inputs;
  private final String engine;
  private final int outputs;
  private @Nullable ComputationGraph graph;

  Dl4jNetwork(SavedGraph saved, List<Shape> inputs, String engine) {
    this.saved = saved;
    this.inputs = inputs;
    this.engine = engine;
    this.outputs = saved.outputs();
  }

  @Override
  public String engine() {
    return engine;
  }

  @Override
  public int outputs() {
    return outputs;
  }

  @Override
  public void predict(float[][] values, float[] output) {
    System.arraycopy(predictAll(new float[][][] {values})[0], 0, output, 0, outputs);
  }

  @Override
  public synchronized float[][] predictAll(float[][][] samples) {
    if (samples.length == 0) {
      return new float[0][];
    }
    if (graph == null) {
      graph = saved.toDl4j();
    }
    return matrix(graph.outputSingle(false, Dl4jArrays.inputs(samples, inputs)));
  }

  private static float[][] matrix(INDArray output) {
    float[][] values = output.toFloatMatrix();
    Dl4jArrays.close(output);
    return values;
  }
}
