package org.ecggateway.ecg;

import java.util.Objects;
import java.util.function.IntToDoubleFunction;

/**
 * One lead's calibrated voltages in microvolts; a missing sample is NaN. It may be a view that
 * decodes the source's bytes on demand, so that a day-long recording is never held as floats.
 */
public interface Samples {
  int length();

  float get(int index);

  /** A copy of {@code count} samples, from {@code from} on. */
  default float[] range(int from, int count) {
    Objects.checkFromIndexSize(from, count, length());
    float[] values = new float[count];
    for (int i = 0; i < count; i++) {
      values[i] = get(from + i);
    }
    return values;
  }

  default float[] toArray() {
    return range(0, length());
  }

  /** Wraps the array, which the caller must not change afterwards. */
  static Samples of(float[] microvolts) {
    return new Samples() {
      @Override
      public int length() {
        return microvolts.length;
      }

      @Override
      public float get(int index) {
        return microvolts[index];
      }

      @Override
      public float[] range(int from, int count) {
        float[] values = new float[count];
        System.arraycopy(microvolts, from, values, 0, count);
        return values;
      }
    };
  }

  /** A view that computes each sample when it is read. */
  static Samples computed(int length, IntToDoubleFunction microvolts) {
    return new Samples() {
      @Override
      public int length() {
        return length;
      }

      @Override
      public float get(int index) {
        return (float) microvolts.applyAsDouble(Objects.checkIndex(index, length));
      }
    };
  }
}
