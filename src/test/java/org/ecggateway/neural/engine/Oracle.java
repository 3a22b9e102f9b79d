package org.ecggateway.neural.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.deeplearning4j.nn.api.Layer;
import org.deeplearning4j.nn.graph.ComputationGraph;
import org.ecggateway.neural.training.Losses;

/** Compares the fused kernels with DL4J, which defines what a graph computes. */
public final class Oracle {
  private Oracle() {}

  /** For a JVM of another vector width. */
  public static void main(String[] arguments) {
    for (int seed = 1; seed <= Integer.parseInt(arguments[0]); seed++) {
      check(RandomGraph.of(seed), 1);
    }
    System.out.println(Kernels.load().describe());
  }

  public static float[][][] samples(List<Shape> shapes, int count) {
    return RandomGraph.samples(shapes, count, 1);
  }

  public static void quietly(Runnable work) {
    Dl4jLearner.quietly(work);
  }

  /** The two engines draw their masks differently, so gradients are compared without them. */
  static SavedGraph withoutDropout(SavedGraph saved) {
    ComputationGraph graph = saved.toDl4j();
    for (Layer layer : graph.getLayers()) {
      layer.conf().getLayer().setIDropout(null);
    }
    return SavedGraph.of(graph);
  }

  static void check(RandomGraph random, int threads) {
    float[][][] samples = RandomGraph.samples(random.shapes(), 7, 1);
    outputsAgree(random.graph(), random.shapes(), samples);
    gradientsAgree(random.graph(), random.shapes(), random.output(), samples, threads);
  }

  static void outputsAgree(SavedGraph graph, List<Shape> shapes, float[][][] samples) {
    Network fused = Engine.AUTO.network(graph, shapes);
    assertThat(fused.engine()).startsWith("fused");
    float[][] expected = Engine.DL4J.network(graph, shapes).predictAll(samples);
    for (int s = 0; s < samples.length; s++) {
      float[] vectors = new float[fused.outputs()];
      float[] plain = new float[fused.outputs()];
      ((FusedNetwork) fused).predict(samples[s], vectors, false);
      ((FusedNetwork) fused).predict(samples[s], plain, true);
      assertThat(vectors).containsExactly(expected[s], within(1e-4f));
      assertThat(plain).as("before the vector code is in use").isEqualTo(vectors);
    }
  }

  /** Every gradient is within a thousandth of the largest one. */
  public static void gradientsAgree(
      SavedGraph graph,
      List<Shape> shapes,
      OutputActivation output,
      float[][][] samples,
      int threads) {
    float[][] targets = new float[samples.length][Engine.AUTO.network(graph, shapes).outputs()];
    Random random = new Random(2);
    for (float[] target : targets) {
      target[random.nextInt(target.length)] = 1;
    }
    try (Learner fused = Engine.AUTO.learner(graph, shapes, samples.length, threads);
        Learner dl4j = Engine.DL4J.learner(graph, shapes, samples.length, 1)) {
      assertThat(fused.engine()).startsWith("fused");
      assertThat(fused.decayed()).isEqualTo(dl4j.decayed());
      // Twice, so that anything left over from the first batch shows in the second.
      for (int batch = 0; batch < 2; batch++) {
        double expected = dl4j.learn(samples, Losses.crossEntropy(output, targets), 1);
        double actual = fused.learn(samples, Losses.crossEntropy(output, targets), 1);
        assertThat(actual).isCloseTo(expected, within(1e-3));
      }
      float largest = largestDifference(dl4j.gradient(), new float[graph.parameterCount()]);
      assertThat(largest).isPositive();
      assertThat(largestDifference(fused.gradient(), dl4j.gradient()))
          .as("gradient")
          .isLessThan(1e-3f * largest);
      assertThat(largestDifference(fused.parameters(), dl4j.parameters()))
          .as("running statistics")
          .isLessThan(1e-3f);
    }
  }

  static float largestDifference(float[] a, float[] b) {
    float largest = 0;
    for (int i = 0; i < a.length; i++) {
      largest = Math.max(largest, Math.abs(a[i] - b[i]));
    }
    return largest;
  }
}
