package org.ecggateway.neural.architecture;

import java.util.List;
import org.deeplearning4j.nn.conf.layers.ConvolutionLayer;
import org.deeplearning4j.nn.conf.layers.Upsampling2D;

/**
 * Method 5: a convolutional encoder that ends in a GRU, and a decoder that upsamples again.
 *
 * @param filters of the outer two convolutions; the inner two have twice as many
 * @param units of the GRU
 */
record BeatCnnGru(int filters, int kernel, int units, int dense, double dropout)
    implements BeatNetwork {
  BeatCnnGru {
    BeatNetwork.check(dropout, List.of(filters, kernel, units, dense));
  }

  @Override
  public String features(Sketch sketch, int length) {
    String x = sketch.input(0);
    int steps = length;
    for (int width : List.of(filters, 2 * filters)) {
      x = sketch.maxPool(sketch.normRelu(sketch.conv(x, width, kernel, 1)), 2, 2);
      steps = (steps + 1) / 2;
    }
    x = sketch.layer("gru", new ReluGru(2 * filters, steps, units), x);
    for (int width : List.of(2 * filters, filters)) {
      x = sketch.layer("conv", new ConvolutionLayer.Builder(kernel, 1).nOut(width).build(), x);
      x = sketch.relu(x);
      x = sketch.layer("upsample", new Upsampling2D.Builder().size(new int[] {2, 1}).build(), x);
    }
    return sketch.dropout(sketch.dense(x, List.of(dense)), dropout);
  }
}
