package org.ecggateway.neural.engine;

/** Batch norm's stored mean and variance, as DL4J keeps and uses them. */
final class RunningStatistics {
  private RunningStatistics() {}

  static float scale(Node.Norm norm, float[] parameters, int channels, int c) {
    double variance = variance(norm, parameters[norm.at() + 3 * channels + c]);
    return (float) (parameters[norm.at() + c] / Math.sqrt(variance + norm.epsilon()));
  }

  static float shift(Node.Norm norm, float[] parameters, int channels, int c) {
    float mean = parameters[norm.at() + 2 * channels + c];
    return parameters[norm.at() + channels + c] - mean * scale(norm, parameters, channels, c);
  }

  /** Moves the stored statistics towards a batch's. */
  static void update(
      Node.Norm norm, float[] parameters, int channels, int c, double mean, double variance) {
    double keep = norm.decay();
    int meanAt = norm.at() + 2 * channels + c;
    int varianceAt = meanAt + channels;
    double moved =
        keep * variance(norm, parameters[varianceAt]) + (1 - keep) * (variance + norm.epsilon());
    parameters[meanAt] = (float) (keep * parameters[meanAt] + (1 - keep) * mean);
    parameters[varianceAt] = (float) (norm.logStd() ? Math.log10(moved) / 2 : moved);
  }

  private static double variance(Node.Norm norm, float stored) {
    return norm.logStd() ? Math.pow(10, 2.0 * stored) : stored;
  }
}
