package org.ecggateway.neural.training;

import org.ecggateway.neural.engine.Loss;
import org.ecggateway.neural.engine.OutputActivation;

/** Losses on a batch. Targets are indexed by sample and output, and are read at each call. */
public final class Losses {
  private static final double TINY = 1e-7;

  private Losses() {}

  /** The mean over the samples. Softmax targets must sum to one; a sigmoid's is NaN if unknown. */
  public static Loss crossEntropy(OutputActivation output, float[][] targets) {
    return (logits, gradient) -> {
      double total = 0;
      for (int s = 0; s < logits.length; s++) {
        float[] p = activate(output, logits[s], gradient[s]);
        total += crossEntropy(output, p, targets[s]);
        for (int i = 0; i < p.length; i++) {
          gradient[s][i] = Float.isNaN(targets[s][i]) ? 0 : (p[i] - targets[s][i]) / logits.length;
        }
      }
      return total / logits.length;
    };
  }

  /** Of one sample. */
  public static double crossEntropy(
      OutputActivation output, float[] probabilities, float[] targets) {
    double total = 0;
    for (int i = 0; i < targets.length; i++) {
      if (Float.isNaN(targets[i])) {
        continue;
      }
      total -= targets[i] * Math.log(probabilities[i] + TINY);
      if (output == OutputActivation.SIGMOID) {
        total -= (1 - targets[i]) * Math.log(1 - probabilities[i] + TINY);
      }
    }
    return total;
  }

  /** -log of the mean over the classes of {@code 2 sum(y p) / sum(y + p)}. */
  static Loss softF1(OutputActivation output, float[][] targets) {
    return (logits, gradient) -> {
      int classes = logits[0].length;
      double[] hits = new double[classes];
      double[] sizes = new double[classes];
      for (int s = 0; s < logits.length; s++) {
        float[] p = activate(output, logits[s], gradient[s]);
        for (int i = 0; i < classes; i++) {
          hits[i] += 2 * targets[s][i] * p[i];
          sizes[i] += targets[s][i] + p[i] + TINY;
        }
      }
      double sum = TINY;
      for (int i = 0; i < classes; i++) {
        sum += hits[i] / sizes[i];
      }
      double[] byProbability = new double[classes];
      for (int s = 0; s < logits.length; s++) {
        float[] p = gradient[s];
        double shared = 0;
        for (int i = 0; i < classes; i++) {
          byProbability[i] = (hits[i] / sizes[i] - 2 * targets[s][i]) / sizes[i] / sum;
          shared += byProbability[i] * p[i];
        }
        for (int i = 0; i < classes; i++) {
          double rest = output == OutputActivation.SOFTMAX ? shared : byProbability[i] * p[i];
          gradient[s][i] = (float) (p[i] * (byProbability[i] - rest));
        }
      }
      return -Math.log(sum / classes);
    };
  }

  /** The same loss, with each output's gradient scaled, so that a rare finding gets its share. */
  static Loss emphasised(Loss loss, double[] factors) {
    return (logits, gradient) -> {
      double value = loss.apply(logits, gradient);
      for (float[] sample : gradient) {
        for (int i = 0; i < factors.length; i++) {
          sample[i] *= (float) factors[i];
        }
      }
      return value;
    };
  }

  private static float[] activate(OutputActivation output, float[] logits, float[] into) {
    System.arraycopy(logits, 0, into, 0, logits.length);
    output.apply(into);
    return into;
  }
}
