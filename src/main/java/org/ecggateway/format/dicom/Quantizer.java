package org.ecggateway.format.dicom;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ecggateway.ecg.Samples;
import org.ecggateway.ecg.UnusableException;

/**
 * How one lead's voltages become 16-bit counts.
 *
 * @param step µV for one count
 * @param baseline µV at count 0
 */
record Quantizer(double step, double baseline) {
  /** The one count that is no voltage. */
  static final short MISSING = Short.MIN_VALUE;

  /** In µV: the rounding noise of a float, also after a lead is derived from two others. */
  private static final double NOISE = 0.002;

  private static final int LOOKED_AT = 100_000;

  /** The device's own resolution if the samples show one, or else the finest that fits them. */
  static Quantizer of(Samples samples) {
    DoubleSummaryStatistics range = present(samples, samples.length()).summaryStatistics();
    if (range.getCount() == 0) {
      return new Quantizer(1, 0);
    }
    if (!Double.isFinite(range.getSum())) {
      throw new UnusableException("A lead has an infinite voltage");
    }
    double middle = (range.getMin() + range.getMax()) / 2;
    double[] levels = present(samples, Math.min(samples.length(), LOOKED_AT)).sorted().toArray();
    for (double step : levels.length == 0 ? new double[0] : likelySteps(levels)) {
      double onGrid = levels[0] + step * Math.rint((middle - levels[0]) / step);
      for (double baseline : new double[] {0, rounded(onGrid, 9)}) {
        Quantizer quantizer = new Quantizer(step, baseline);
        if (present(samples, samples.length()).allMatch(quantizer::holds)) {
          return quantizer;
        }
      }
    }
    double finest = (range.getMax() - range.getMin()) / (2 * Short.MAX_VALUE - 2);
    return new Quantizer(rounded(Math.max(finest, NOISE), 9), rounded(middle, 9));
  }

  short count(float microvolts) {
    return Float.isNaN(microvolts)
        ? MISSING
        : (short)
            Math.max(
                -Short.MAX_VALUE,
                Math.min(Short.MAX_VALUE, Math.rint((microvolts - baseline) / step)));
  }

  private boolean holds(double microvolts) {
    return Math.abs(count((float) microvolts) * step + baseline - microvolts) <= NOISE;
  }

  /** A common divisor in hundredths of a µV; then the gap between neighbouring levels. */
  private static double[] likelySteps(double[] levels) {
    BigInteger divisor = BigInteger.ZERO;
    double gap = Double.POSITIVE_INFINITY;
    for (int i = 1; i < levels.length; i++) {
      if (levels[i] - levels[i - 1] > NOISE) {
        gap = Math.min(gap, levels[i] - levels[i - 1]);
        divisor = divisor.gcd(BigInteger.valueOf(Math.round(100 * (levels[i] - levels[0]))));
      }
    }
    if (Double.isInfinite(gap)) {
      return new double[] {1};
    }
    // The smallest gap is the step to three or four digits. Ever longer distances give the rest.
    for (double level : levels) {
      double counts = Math.rint((level - levels[0]) / gap);
      gap = counts == 0 ? gap : (level - levels[0]) / counts;
    }
    return Arrays.stream(
            new double[] {
              divisor.doubleValue() / 100, rounded(gap, 4), rounded(gap, 7), rounded(gap, 9)
            })
        .filter(step -> step > 0)
        .toArray();
  }

  private static DoubleStream present(Samples samples, int count) {
    return IntStream.range(0, count)
        .mapToDouble(samples::get)
        .filter(value -> !Double.isNaN(value));
  }

  private static double rounded(double value, int digits) {
    return new BigDecimal(value, new MathContext(digits)).doubleValue();
  }
}
