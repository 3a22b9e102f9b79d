package org.ecggateway.neural.architecture;

import org.deeplearning4j.nn.graph.ComputationGraph;

/** The sizes of a network that classifies beats in one lead. */
public interface BeatNetwork {
  /** The graph, with random weights. */
  ComputationGraph build(BeatShape shape, long seed);
}
