package org.ecggateway.format.lead;

import java.util.List;
import org.ecggateway.ecg.UnusableException;

/**
 * From a stored number to microvolts: {@code gain * number + offset}.
 *
 * @param invalid the numbers that stand for a missing sample
 */
public record Scale(double gain, double offset, List<Double> invalid) {
  /** Far above even a marker for invalid samples, and far below where a float overflows. */
  private static final double MAX_MICROVOLTS = 1e15;

  public Scale {
    if (gain == 0 || !Double.isFinite(gain) || !Double.isFinite(offset)) {
      throw new UnusableException("A lead's scale is zero or out of range");
    }
    invalid = List.copyOf(invalid);
  }

  public Scale(double gain, double offset) {
    this(gain, offset, List.of());
  }

  /** Refuses a scale at which the largest stored number would be no voltage at all. */
  public void check(double largest, String what) {
    if (largest * Math.abs(gain) + Math.abs(offset) > MAX_MICROVOLTS) {
      throw new UnusableException("The scale of " + what + " gives voltages that no ECG has");
    }
  }

  public float microvolts(double number) {
    for (int i = 0; i < invalid.size(); i++) {
      if (invalid.get(i) == number) {
        return Float.NaN;
      }
    }
    return (float) (gain * number + offset);
  }
}
