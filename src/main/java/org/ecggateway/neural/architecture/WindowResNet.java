package org.ecggateway.neural.architecture;

import java.util.List;
import org.deeplearning4j.nn.conf.graph.ElementWiseVertex;
import org.deeplearning4j.nn.conf.layers.PoolingType;
import org.deeplearning4j.nn.graph.ComputationGraph;

/**
 * Method 4: groups of pre-activation residual blocks on a one-second window.
 *
 * @param filters of each group
 * @param blocks in a group
 * @param dense the widths of the Dense layers before the one that gives the classes
 */
public record WindowResNet(List<Integer> filters, int blocks, List<Integer> dense, double dropout)
    implements BeatNetwork {
  private static final int KERNEL = 2;
  private static final int CONVOLUTIONS = 3;

  public WindowResNet {
    filters = List.copyOf(filters);
    dense = List.copyOf(dense);
  }

  @Override
  public ComputationGraph build(BeatShape shape, long seed) {
    BeatGraph graph = new BeatGraph(shape, seed);
    String x = BeatGraph.SERIES;
    int channels = shape.channels();
    for (int group = 0; group < filters.size(); group++) {
      if (group > 0) {
        x = graph.pool(x, PoolingType.MAX, 2, 1);
      }
      for (int block = 0; block < blocks; block++) {
        x = block(graph, x, channels, filters.get(group));
        channels = filters.get(group);
      }
    }
    x = graph.normRelu(x);
    for (int width : dense) {
      x = graph.relu(graph.dense(graph.dropout(x, dropout), width));
    }
    return graph.softmax(graph.withContext(graph.dropout(x, dropout)));
  }

  private static String block(BeatGraph graph, String input, int channels, int filters) {
    // ReLU on the signal itself would discard everything below its mean.
    String x = input.equals(BeatGraph.SERIES) ? input : graph.normRelu(input);
    for (int i = 0; i < CONVOLUTIONS; i++) {
      x = graph.convolution(i == 0 ? x : graph.normRelu(x), KERNEL, filters);
    }
    String shortcut = channels == filters ? input : graph.convolution(input, 1, filters);
    return graph.vertex("sum", new ElementWiseVertex(ElementWiseVertex.Op.Add), x, shortcut);
  }
}
