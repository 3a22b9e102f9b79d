package org.ecggateway.signal;

/** A second-order section whose leading denominator coefficient is 1. */
record Biquad(double b0, double b1, double b2, double a1, double a2) {
  static final Biquad IDENTITY = new Biquad(1, 0, 0, 0, 0);

  /** Too small for a float, yet it keeps a flat line's state clear of slow subnormal numbers. */
  private static final double BIAS = 1e-60;

  double gainAtZeroHz() {
    return (b0 + b1 + b2) / (1 + a1 + a2);
  }

  /** The number of samples in which the slower pole decays to one hundredth. */
  int settling() {
    double discriminant = a1 * a1 - 4 * a2;
    double radius = discriminant < 0 ? Math.sqrt(a2) : (Math.abs(a1) + Math.sqrt(discriminant)) / 2;
    return (int) Math.ceil(Math.log(0.01) / Math.log(radius));
  }

  /**
   * Filters in place through this section and the next, as if the input had always stood at {@code
   * level}. A section waits on its own last output, so two take hardly longer than one.
   */
  void run(Biquad next, double[] values, boolean forward, double level) {
    double x1 = level;
    double x2 = level;
    double y1 = level * gainAtZeroHz();
    double y2 = y1;
    double z1 = y1 * next.gainAtZeroHz();
    double z2 = z1;
    int step = forward ? 1 : -1;
    int i = forward ? 0 : values.length - 1;
    for (int left = values.length; left > 0; left--, i += step) {
      double x = values[i];
      double y = b0 * x + b1 * x1 + b2 * x2 + BIAS - a2 * y2 - a1 * y1;
      double z = next.b0 * y + next.b1 * y1 + next.b2 * y2 + BIAS - next.a2 * z2 - next.a1 * z1;
      values[i] = z;
      x2 = x1;
      x1 = x;
      y2 = y1;
      y1 = y;
      z2 = z1;
      z1 = z;
    }
  }
}
