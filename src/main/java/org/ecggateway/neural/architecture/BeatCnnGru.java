package org.ecggateway.neural.architecture;

import org.deeplearning4j.nn.conf.layers.PoolingType;
import org.deeplearning4j.nn.conf.layers.Upsampling2D;
import org.deeplearning4j.nn.graph.ComputationGraph;

/**
 * Method 5: a convolutional encoder that ends in a GRU, and a decoder that upsamples again.
 *
 * @param filters of the outer two convolutions; the inner two have twice as many
 * @param units of the GRU
 */
public record BeatCnnGru(int filters, int kernel, int units, int dense, double dropout)
    implements BeatNetwork {
  @Override
  public ComputationGraph build(BeatShape shape, long seed) {
    BeatGraph graph = new BeatGraph(shape, seed);
    String x = BeatGraph.SERIES;
    int steps = shape.length();
    for (int width : new int[] {filters, 2 * filters}) {
      x = graph.pool(graph.normRelu(graph.convolution(x, kernel, width)), PoolingType.MAX, 2, 1);
      steps = (steps + 1) / 2;
    }
    x = graph.layer("gru", new ReluGru(2 * filters, steps, units), x);
    for (int width : new int[] {2 * filters, filters}) {
      x = graph.relu(graph.convolution(x, kernel, width));
      x = graph.layer("upsample", new Upsampling2D.Builder().size(new int[] {2, 1}).build(), x);
    }
    x = graph.dropout(graph.relu(graph.dense(x, dense)), dropout);
    return graph.softmax(graph.withContext(x));
  }
}
