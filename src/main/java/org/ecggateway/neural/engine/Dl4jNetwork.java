package org.ecggateway.neural.engine;

import java.util.List;
import org.deeplearning4j.nn.graph.ComputationGraph;
import org.nd4j.linalg.api.ndarray.INDArray;

/** Inference on DL4J, whose graphs serve one thread at a time. */
final class Dl4jNetwork implements Network {
  private final ComputationGraph graph;
  private final List<Shape> inputs;
  private final String engine;
  private final int outputs;

  Dl4jNetwork(ComputationGraph graph, List<Shape> inputs, String engine) {
    this.graph = graph;
    this.inputs = inputs;
    this.engine = engine;
    this.outputs = (int) graph.layerSize(graph.getConfiguration().getNetworkOutputs().get(0));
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
    return samples.length == 0
        ? new float[0][]
        : matrix(graph.outputSingle(false, Dl4jArrays.inputs(samples, inputs)));
  }

  private static float[][] matrix(INDArray output) {
    float[][] values = output.toFloatMatrix();
    Dl4jArrays.close(output);
    return values;
  }
}
