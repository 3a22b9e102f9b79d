package org.ecggateway.neural;

import java.util.Arrays;
import java.util.List;
import org.ecggateway.neural.engine.Shape;
import org.ecggateway.signal.Filter;
import org.ecggateway.signal.Gaps;
import org.ecggateway.signal.Resampler;

/** What a rhythm network is given. Trained models depend on these numbers. */
public final class RhythmWindow {
  public static final int SECONDS = 10;
  public static final int RATE_HZ = 100;
  public static final int LENGTH = SECONDS * RATE_HZ;
  public static final List<Shape> SHAPES = List.of(Shape.series(LENGTH, 1));

  private static final Filter HIGH_PASS = Filter.highPass(2, RATE_HZ, 0.7);

  /** Added to the scale, so that the noise on a still trace does not grow into fibrillation. */
  private static final float FLOOR_MICROVOLTS = 120;

  private static final int BLOCKS = 5;

  private RhythmWindow() {}

  /** A lead of any length at the network's rate, without gaps. */
  public static float[] resampled(float[] samples, double rateHz) {
    return Resampler.resample(Gaps.fill(samples), rateHz, RATE_HZ);
  }

  /**
   * Filters and scales a resampled window, and turns its sharper side up, so that a lead and its
   * negative give one answer. A short one is continued level.
   */
  public static float[][] inputs(float[] resampled) {
    float[] whole = Arrays.copyOf(resampled, LENGTH);
    Arrays.fill(whole, Math.min(resampled.length, LENGTH), LENGTH, resampled[resampled.length - 1]);
    float[] wave = HIGH_PASS.zeroPhase(whole);
    float scale = 4 / (height(wave) + FLOOR_MICROVOLTS);
    double skew = 0;
    for (int i = 0; i < LENGTH; i++) {
      float value = wave[i] * scale;
      wave[i] = value / (1 + Math.abs(value) / 8);
      skew += wave[i] * wave[i] * wave[i];
    }
    for (int i = 0; skew < 0 && i < LENGTH; i++) {
      wave[i] = -wave[i];
    }
    return new float[][] {wave};
  }

  /** From the lowest to the highest point of a typical fifth of the wave. */
  public static float height(float[] wave) {
    float[] spans = new float[BLOCKS];
    for (int block = 0; block < BLOCKS; block++) {
      float low = Float.MAX_VALUE;
      float high = -Float.MAX_VALUE;
      for (int i = block * wave.length / BLOCKS; i < (block + 1) * wave.length / BLOCKS; i++) {
        low = wave[i] < low ? wave[i] : low;
        high = wave[i] > high ? wave[i] : high;
      }
      spans[block] = high - low;
    }
    Arrays.sort(spans);
    return spans[BLOCKS / 2];
  }
}
