package org.ecggateway.neural.architecture;

import org.deeplearning4j.nn.conf.inputs.InputType;
import org.deeplearning4j.nn.conf.layers.samediff.SameDiffLambdaLayer;
import org.nd4j.autodiff.samediff.SDVariable;
import org.nd4j.autodiff.samediff.SameDiff;
import org.nd4j.shade.jackson.annotation.JsonCreator;
import org.nd4j.shade.jackson.annotation.JsonProperty;

/** Makes a row of each sample. A saved model names this class and its field. */
final class Flatten extends SameDiffLambdaLayer {
  private static final long serialVersionUID = 1L;

  @JsonProperty private final int size;

  @JsonCreator
  Flatten(@JsonProperty("size") int size) {
    this.size = size;
  }

  @Override
  public SDVariable defineLayer(SameDiff sd, SDVariable input) {
    return FormulaLayer.withHalfTheGradient(sd, input.reshape(-1, size));
  }

  @Override
  public InputType getOutputType(int index, InputType input) {
    return InputType.feedForward(size);
  }
}
