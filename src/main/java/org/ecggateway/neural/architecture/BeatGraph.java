package org.ecggateway.neural.architecture;

import org.deeplearning4j.nn.conf.ComputationGraphConfiguration.GraphBuilder;
import org.deeplearning4j.nn.conf.ConvolutionMode;
import org.deeplearning4j.nn.conf.NeuralNetConfiguration;
import org.deeplearning4j.nn.conf.graph.GraphVertex;
import org.deeplearning4j.nn.conf.graph.MergeVertex;
import org.deeplearning4j.nn.conf.inputs.InputType;
import org.deeplearning4j.nn.conf.layers.ActivationLayer;
import org.deeplearning4j.nn.conf.layers.BatchNormalization;
import org.deeplearning4j.nn.conf.layers.ConvolutionLayer;
import org.deeplearning4j.nn.conf.layers.DenseLayer;
import org.deeplearning4j.nn.conf.layers.DropoutLayer;
import org.deeplearning4j.nn.conf.layers.Layer;
import org.deeplearning4j.nn.conf.layers.OutputLayer;
import org.deeplearning4j.nn.conf.layers.PoolingType;
import org.deeplearning4j.nn.conf.layers.SubsamplingLayer;
import org.deeplearning4j.nn.conf.graph.PreprocessorVertex;
import org.deeplearning4j.nn.conf.preprocessor.CnnToFeedForwardPreProcessor;
import org.deeplearning4j.nn.graph.ComputationGraph;
import org.deeplearning4j.nn.weights.WeightInit;
import org.nd4j.linalg.activations.Activation;
import org.nd4j.linalg.learning.config.NoOp;
import org.nd4j.linalg.lossfunctions.LossFunctions.LossFunction;

/** What the three beat networks are put together with. Each call returns the new vertex's name. */
final class BeatGraph {
  static final String SERIES = "series";
  private static final String CONTEXT = "context";
  private static final int CONTEXT_WIDTH = 48;

  private final BeatShape shape;
  private final GraphBuilder graph;
  private int count;

  BeatGraph(BeatShape shape, long seed) {
    this.shape = shape;
    graph =
        new NeuralNetConfiguration.Builder()
            .seed(seed)
            .dataType(shape.type())
            .updater(new NoOp())
            .weightInit(WeightInit.RELU)
            .activation(Activation.IDENTITY)
            .convolutionMode(ConvolutionMode.Same)
            .graphBuilder();
    InputType series = InputType.convolutional(shape.length(), 1, shape.channels());
    if (shape.context() == 0) {
      graph.addInputs(SERIES).setInputTypes(series);
    } else {
      graph.addInputs(SERIES, CONTEXT);
      graph.setInputTypes(series, InputType.feedForward(shape.context()));
    }
  }

  String layer(String kind, Layer layer, String input) {
    String name = kind + ++count;
    graph.addLayer(name, layer, input);
    return name;
  }

  String vertex(String kind, GraphVertex vertex, String... inputs) {
    String name = kind + ++count;
    graph.addVertex(name, vertex, inputs);
    return name;
  }

  String convolution(String input, int kernel, int filters) {
    return layer("conv", new ConvolutionLayer.Builder(kernel, 1).nOut(filters).build(), input);
  }

  String relu(String input) {
    return layer("relu", new ActivationLayer(Activation.RELU), input);
  }

  String normRelu(String input) {
    return relu(layer("norm", new BatchNormalization.Builder().build(), input));
  }

  String pool(String input, PoolingType type, int height, int width) {
    SubsamplingLayer.Builder pool = new SubsamplingLayer.Builder(type);
    return layer("pool", pool.kernelSize(height, width).stride(height, width).build(), input);
  }

  /** {@code rate} is the share that is dropped; DL4J takes the share that is kept. */
  String dropout(String input, double rate) {
    return rate == 0 ? input : layer("dropout", new DropoutLayer.Builder(1 - rate).build(), input);
  }

  String dense(String input, int width) {
    return layer("dense", new DenseLayer.Builder().nOut(width).build(), input);
  }

  /** Joins the second input to these features, if there is one. */
  String withContext(String features) {
    if (shape.context() == 0) {
      return features;
    }
    String joined = vertex("merge", new MergeVertex(), features, relu(dense(CONTEXT, CONTEXT_WIDTH)));
    return relu(dense(joined, CONTEXT_WIDTH));
  }

  /** Flattens a picture, and appends the network's first input. */
  String withSeries(String picture, int channels, int height, int width) {
    String series = flatten(SERIES, shape.channels(), shape.length(), 1);
    return vertex("merge", new MergeVertex(), flatten(picture, channels, height, width), series);
  }

  private String flatten(String input, int channels, int height, int width) {
    CnnToFeedForwardPreProcessor flat = new CnnToFeedForwardPreProcessor(height, width, channels);
    return vertex("flatten", new PreprocessorVertex(flat), input);
  }

  ComputationGraph softmax(String input) {
    OutputLayer output =
        new OutputLayer.Builder(LossFunction.MCXENT)
            .activation(Activation.SOFTMAX)
            .weightInit(WeightInit.XAVIER)
            .nOut(shape.classes())
            .build();
    graph.setOutputs(layer("output", output, input));
    ComputationGraph network = new ComputationGraph(graph.build());
    network.init();
    return network;
  }
}
