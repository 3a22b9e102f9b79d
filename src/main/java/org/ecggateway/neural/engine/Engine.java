package org.ecggateway.neural.engine;

import java.util.List;

/** What runs a graph. DL4J defines what a graph computes, and can always run it. */
public enum Engine {
  /** Fused vector kernels where the graph and the JVM allow them, and otherwise DL4J. */
  AUTO,
  DL4J;

  public Network network(SavedGraph graph, List<Shape> inputs) {
    try {
      return new FusedNetwork(operations(graph, inputs), graph.parameters(), Kernels.load());
    } catch (NotCompilable reason) {
      // ND4J is not made to be started by two threads at once.
      synchronized (Engine.class) {
        return new Dl4jNetwork(graph, inputs, describe(reason));
      }
    }
  }

  /** A learner, on a copy of the graph's parameters, for batches of up to this size. */
  public Learner learner(SavedGraph graph, List<Shape> inputs, int batchSize, int threads) {
    try {
      return new FusedLearner(
          operations(graph, inputs),
          graph.parameters().clone(),
          Kernels.load(),
          batchSize,
          threads);
    } catch (NotCompilable reason) {
      return new Dl4jLearner(graph.toDl4j(), inputs, describe(reason));
    }
  }

  private OperationList operations(SavedGraph graph, List<Shape> inputs) {
    if (this == DL4J) {
      throw new NotCompilable("as asked");
    }
    return GraphTranslator.translate(graph, inputs);
  }

  private static String describe(NotCompilable reason) {
    return "DL4J (" + reason.getMessage() + ")";
  }
}
