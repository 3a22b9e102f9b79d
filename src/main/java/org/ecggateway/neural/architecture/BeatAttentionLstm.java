package org.ecggateway.neural.architecture;

import org.deeplearning4j.nn.conf.layers.ActivationLayer;
import org.deeplearning4j.nn.conf.layers.PoolingType;
import org.deeplearning4j.nn.graph.ComputationGraph;
import org.nd4j.linalg.activations.impl.ActivationLReLU;

/**
 * Method 3: three bidirectional LSTMs with a trend gate, whose outputs an attention CNN reads.
 *
 * @param units of each LSTM in each direction
 */
public record BeatAttentionLstm(int units, int kernels, int dense, double dropout)
    implements BeatNetwork {
  private static final int LAYERS = 3;
  private static final int SPAN = 8;
  private static final int POOL = 4;

  @Override
  public ComputationGraph build(BeatShape shape, long seed) {
    BeatGraph graph = new BeatGraph(shape, seed);
    int length = shape.length();
    String x = graph.layer("lstm", new TrendLstm(length, SPAN, LAYERS, units), BeatGraph.SERIES);
    AttentionConvolution first =
        new AttentionConvolution(1, length - SPAN, 2 * units, kernels, length);
    x = first.after(x, graph);
    x = graph.pool(x, PoolingType.MAX, POOL, POOL);
    AttentionConvolution second =
        new AttentionConvolution(
            kernels, pooled(first.rows()), pooled(first.columns()), kernels, length);
    x = second.after(x, graph);
    x = graph.pool(x, PoolingType.AVG, Math.min(POOL, second.rows()), Math.min(POOL, second.columns()));
    x = graph.dense(graph.dropout(x, dropout), dense);
    x = graph.layer("leaky", new ActivationLayer(new ActivationLReLU(AttentionConvolution.LEAK)), x);
    return graph.softmax(graph.withContext(x));
  }

  private static int pooled(int size) {
    return (size + POOL - 1) / POOL;
  }
}
