package org.ecggateway.neural.training;

import java.util.List;

/**
 * How {@link TrainingLoop} moves the weights.
 *
 * @param momentum for Adam, beta 1
 * @param seed decides the order of the examples, their augmentation and the dropout
 */
public record TrainingSettings(
    Optimizer.Method optimizer,
    double rate,
    double momentum,
    double weightDecay,
    int batch,
    List<Phase> phases,
    long seed) {

  /** Refuses a recipe's numbers with which nothing can be learnt. */
  public static void check(
      double rate, double momentum, double weightDecay, int batch, int epochs) {
    if (batch < 2 || epochs < 1 || !(rate > 0)) {
      throw new IllegalArgumentException("needs a batch of 2 or more, an epoch and a rate above 0");
    }
    if (!(momentum >= 0 && momentum < 1 && weightDecay >= 0)) {
      throw new IllegalArgumentException("needs a momentum under 1, and no negative number");
    }
  }
}
