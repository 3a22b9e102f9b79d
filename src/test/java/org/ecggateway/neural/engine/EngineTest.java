package org.ecggateway.neural.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.awaitility.Awaitility;
import org.deeplearning4j.nn.conf.layers.ActivationLayer;
import org.deeplearning4j.util.ModelSerializer;
import org.ecggateway.neural.EnsembleSettings;
import org.ecggateway.neural.ModelStore;
import org.ecggateway.neural.architecture.LayerBuilder;
import org.ecggateway.neural.training.Losses;
import org.ecggateway.testing.Run;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nd4j.linalg.activations.Activation;

class EngineTest {
  private static final List<Shape> LONG_SERIES = List.of(Shape.series(125, 3));
  private static final List<Shape> SERIES = List.of(Shape.series(64, 3));

  static IntStream seeds() {
    return IntStream.rangeClosed(1, Integer.getInteger("ecg.graphs", 12));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aRandomGraphGivesDl4jsOutputsAndGradientsOnAnyNumberOfThreads(int seed) {
    Oracle.check(RandomGraph.of(seed), 1 + seed % 3);
  }

  @ParameterizedTest
  @ValueSource(strings = {"twelve-lead", "resnet50", "dilated-resnet"})
  void aShippedModelGivesDl4jsOutputsAndGradients(String name) throws Exception {
    ModelStore store = new ModelStore(Path.of("models"), Engine.AUTO);
    EnsembleSettings settings = store.manifest(name).settings(EnsembleSettings.class);
    List<Shape> shapes = settings.input().shapes(settings.input().window());
    float[][][] samples = RandomGraph.samples(shapes, 4, 1);
    for (EnsembleSettings.EnsembleMember member : settings.members()) {
      Path zip = store.folder(name).resolve(member.file());
      SavedGraph graph = SavedGraph.read(zip);
      assertThat(graph.parameters())
          .isEqualTo(
              ModelSerializer.restoreComputationGraph(zip.toFile(), false)
                  .params()
                  .toFloatVector());
      Oracle.outputsAgree(graph, shapes, samples);
    }
    SavedGraph first =
        SavedGraph.read(store.folder(name).resolve(settings.members().get(0).file()));
    Oracle.gradientsAgree(Oracle.withoutDropout(first), shapes, settings.output(), samples, 2);
  }

  @ParameterizedTest
  @CsvSource({"128", "512"})
  @Tag("slow")
  void otherVectorWidthsGiveTheSame(int bits) {
    Run run =
        java(
            "--add-modules=jdk.incubator.vector",
            "-Decg.vector.bits=" + bits,
            Oracle.class.getName(),
            "8");
    assertThat(run.out()).as(run.err()).contains("(" + bits + " bits)");
  }

  @Test
  void aJvmWithoutTheVectorModuleRunsOnDl4jAndSaysWhy() {
    assertThat(java(EngineTest.Plain.class.getName()).out())
        .contains(
            "DL4J (the JVM was started without the module jdk.incubator.vector) gave 2 outputs");
  }

  static final class Plain {
    public static void main(String[] arguments) {
      Network network = Engine.AUTO.network(small(0), SERIES);
      float[] output = network.predictAll(RandomGraph.samples(SERIES, 1, 1))[0];
      System.out.println(network.engine() + " gave " + output.length + " outputs");
    }

    private Plain() {}
  }

  @Test
  void aGraphWithAnUnknownLayerRunsOnDl4jAndSaysWhy() {
    LayerBuilder net = new LayerBuilder(SERIES, 1);
    String bent =
        net.layer("tanh", new ActivationLayer(Activation.TANH), net.conv(net.input(0), 4, 3, 1));
    SavedGraph graph =
        SavedGraph.of(net.finish(net.meanOverTime(bent), 2, OutputActivation.SOFTMAX));
    Network network = Engine.AUTO.network(graph, SERIES);
    float[] output = network.predictAll(RandomGraph.samples(SERIES, 1, 1))[0];
    assertThat(network.engine()).isEqualTo("DL4J (there is no kernel for ActivationTanH)");
    assertThat(output[0] + output[1]).isCloseTo(1, within(1e-5f));
  }

  @Test
  void dropoutsGradientIsTheSlopeOfItsLossAndItsMaskFollowsTheSeed() {
    float[][][] batch = RandomGraph.samples(SERIES, 4, 1);
    Loss loss = Losses.crossEntropy(OutputActivation.SIGMOID, new float[4][2]);
    try (Learner learner = Engine.AUTO.learner(small(0.4), SERIES, 4, 2)) {
      double first = learner.learn(batch, loss, 5);
      float[] gradient = learner.gradient().clone();
      assertThat(learner.learn(batch, loss, 6)).isNotEqualTo(first);
      float[] start = learner.parameters().clone();
      double[] moved = new double[2];
      double squares = 0;
      for (int side = 0; side < 2; side++) {
        for (int i = 0; i < start.length; i++) {
          learner.parameters()[i] = start[i] + (side - 0.5f) * 0.001f * gradient[i];
          squares += side * gradient[i] * gradient[i];
        }
        moved[side] = learner.learn(batch, loss, 5);
      }
      assertThat((moved[1] - moved[0]) / 0.001).isCloseTo(squares, within(0.02 * squares));
    }
  }

  /** In a JVM of its own, as what other tests leave in the compiler's profiles can box a vector. */
  @Test
  void onceWarmItAllocatesNothing() {
    Run run =
        java(
            "-XX:TieredStopAtLevel=4",
            "--add-modules=jdk.incubator.vector",
            "-Djdk.incubator.vector.VECTOR_ACCESS_OOB_CHECK=0",
            Warm.class.getName());
    assertThat(run.status()).as(run.err()).isZero();
  }

  static final class Warm {
    public static void main(String[] arguments) {
      ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
      float[][][] batch = RandomGraph.samples(SERIES, 8, 1);
      Loss loss = Losses.crossEntropy(OutputActivation.SIGMOID, new float[8][2]);
      Network network = Engine.AUTO.network(small(0.2), SERIES);
      Network winograd = Engine.AUTO.network(wide(), LONG_SERIES);
      float[][] longer = RandomGraph.samples(LONG_SERIES, 1, 1)[0];
      float[] output = new float[2];
      try (Learner learner = Engine.AUTO.learner(small(0.2), SERIES, 8, 1)) {
        Awaitility.await()
            .atMost(Duration.ofMinutes(2))
            .pollInterval(Duration.ofMillis(1))
            .pollInSameThread()
            .until(
                () -> {
                  long before = threads.getCurrentThreadAllocatedBytes();
                  for (int i = 0; i < 200; i++) {
                    network.predict(batch[0], output);
                    winograd.predict(longer, output);
                    learner.learn(batch, loss, i);
                  }
                  return threads.getCurrentThreadAllocatedBytes() == before;
                });
      }
    }

    private Warm() {}
  }

  @Test
  void aBadSampleOnAnotherThreadIsAnErrorAndNotAHang() {
    float[][][] batch = RandomGraph.samples(SERIES, 4, 1);
    batch[3][0] = new float[5];
    try (Learner learner = Engine.AUTO.learner(small(0), SERIES, 4, 2)) {
      assertThatThrownBy(() -> learner.learn(batch, (logits, gradient) -> 0, 1))
          .hasMessageContaining("Expected 64 x 3 values, not 5");
    }
  }

  /** Wide and long enough for Winograd's method, at both of its strides. */
  private static SavedGraph wide() {
    LayerBuilder net = new LayerBuilder(LONG_SERIES, 1);
    String x = net.conv(net.input(0), 32, 5, 1);
    x = net.add(net.conv(net.normRelu(net.conv(x, 32, 5, 2)), 32, 5, 1), net.maxPool(x, 2, 2));
    return SavedGraph.of(net.finish(net.poolOverTime(x, true), 2, OutputActivation.SIGMOID));
  }

  private static SavedGraph small(double dropout) {
    LayerBuilder net = new LayerBuilder(SERIES, 1);
    String x = net.dropout(net.normRelu(net.conv(net.input(0), 24, 3, 1)), dropout);
    x = net.add(net.conv(x, 24, 3, 2), net.maxPool(x, 2, 2));
    return SavedGraph.of(net.finish(net.poolOverTime(x, true), 2, OutputActivation.SIGMOID));
  }

  private static Run java(String... arguments) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(
        List.of("-XX:TieredStopAtLevel=1", "-cp", System.getProperty("java.class.path")));
    command.addAll(Arrays.asList(arguments));
    return Run.of(new ProcessBuilder(command));
  }
}
