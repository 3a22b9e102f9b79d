package org.ecggateway.neural.engine;

import org.nd4j.common.primitives.Pair;
import org.nd4j.linalg.activations.IActivation;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;
import org.nd4j.linalg.lossfunctions.ILossFunction;

/** A loss in the form that DL4J's output layer calls, for one batch. It is never saved. */
@SuppressWarnings("serial")
final class Dl4jLoss implements ILossFunction {
  private final Loss loss;
  private double value;

  Dl4jLoss(Loss loss) {
    this.loss = loss;
  }

  double value() {
    return value;
  }

  @Override
  public INDArray computeGradient(
      INDArray labels, INDArray logits, IActivation activation, INDArray mask) {
    float[][] gradient = new float[logits.rows()][logits.columns()];
    value = loss.apply(logits.toFloatMatrix(), gradient);
    return Nd4j.create(gradient);
  }

  @Override
  public double computeScore(
      INDArray labels, INDArray logits, IActivation activation, INDArray mask, boolean average) {
    return value;
  }

  @Override
  public INDArray computeScoreArray(
      INDArray labels, INDArray logits, IActivation activation, INDArray mask) {
    throw new UnsupportedOperationException("A loss is defined on a whole batch");
  }

  @Override
  public Pair<Double, INDArray> computeGradientAndScore(
      INDArray labels, INDArray logits, IActivation activation, INDArray mask, boolean average) {
    INDArray gradient = computeGradient(labels, logits, activation, mask);
    return Pair.of(value, gradient);
  }

  @Override
  public String name() {
    return "Loss";
  }
}
