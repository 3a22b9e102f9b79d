package org.ecggateway.neural.architecture;

import java.util.Map;
import java.util.Objects;
import org.deeplearning4j.nn.conf.layers.samediff.SameDiffLayer;
import org.nd4j.autodiff.samediff.SDVariable;
import org.nd4j.autodiff.samediff.SameDiff;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.api.ops.impl.controlflow.compat.StopGradient;
import org.nd4j.linalg.factory.Nd4j;

/**
 * A layer written as a SameDiff formula. A saved model names the subclass and its fields, so
 * neither may be renamed.
 */
abstract class FormulaLayer extends SameDiffLayer {
  private static final long serialVersionUID = 1L;

  /** Glorot's uniform weights, and zero for each parameter whose name starts with "bias". */
  static void initialize(Map<String, INDArray> parameters) {
    parameters.keySet().stream()
        .sorted()
        .forEach(
            name -> {
              INDArray values = Objects.requireNonNull(parameters.get(name));
              double fans = values.size(0) + (double) values.length() / values.size(0);
              double limit = name.startsWith("bias") ? 0 : Math.sqrt(6 / fans);
              values.assign(Nd4j.rand(values.shape()).subi(0.5).muli(2 * limit));
            });
  }

  /** The layer's output, from its input and its parameters. */
  abstract SDVariable formula(SameDiff sd, SDVariable input, Map<String, SDVariable> weights);

  @Override
  public final SDVariable defineLayer(
      SameDiff sd, SDVariable input, Map<String, SDVariable> weights, SDVariable mask) {
    return withHalfTheGradient(sd, formula(sd, input, weights));
  }

  /** The same values. DL4J M2.1 doubles the gradient that it passes into a SameDiff layer. */
  static SDVariable withHalfTheGradient(SameDiff sd, SDVariable output) {
    SDVariable half = output.mul(0.5);
    return half.add(new StopGradient(sd, half).outputVariable());
  }

  @Override
  public void initializeParameters(Map<String, INDArray> parameters) {
    initialize(parameters);
  }
}
