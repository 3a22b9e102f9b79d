package org.ecggateway.signal;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Changes the sampling rate by any ratio, without delay. A Kaiser-windowed sinc is flat to 45 % of
 * the lower rate and 60 dB down from its Nyquist frequency on.
 *
 * <p>Trained models depend on these numbers: a different filter is a new class.
 */
public final class Resampler {
  private static final Dot DOT = Dot.fastest();
  private static final int HALF_WIDTH = 40;
  private static final double CUTOFF = 0.475;
  private static final double KAISER_BETA = 6;
  private static final int PHASES = 1024;
  private static final int CACHED = 32;
  private static final Map<Double, Kernel> KERNELS = new ConcurrentHashMap<>();

  private Resampler() {}

  /**
   * Returns {@code round(length * toHz / fromHz)} samples in a new array, sample 0 at the same
   * instant as before. The input must hold no NaN: see {@link Gaps#fill}.
   */
  public static float[] resample(float[] samples, double fromHz, double toHz) {
    if (!(fromHz > 0 && toHz > 0 && Double.isFinite(fromHz) && Double.isFinite(toHz))) {
      throw new IllegalArgumentException("Not sampling rates: " + fromHz + " and " + toHz);
    }
    if (fromHz == toHz || samples.length == 0) {
      return samples.clone();
    }
    double step = fromHz / toHz;
    if (KERNELS.size() > CACHED) {
      KERNELS.clear();
    }
    Kernel kernel = KERNELS.computeIfAbsent(step, Kernel::new);
    int phases = kernel.taps.length;
    float[] padded = Edges.mirrored(samples, kernel.half, kernel.taps[0].length);
    float[] out = new float[Math.toIntExact(Math.round(samples.length / step))];
    for (int i = 0; i < out.length; i++) {
      long position = Math.round(i * step * phases);
      out[i] = DOT.of(kernel.taps[(int) (position % phases)], padded, (int) (position / phases));
    }
    return out;
  }

  /** One row of taps for each place at which an output can fall between two inputs. */
  private static final class Kernel {
    final int half;
    final float[][] taps;

    Kernel(double step) {
      double stretch = Math.max(1, step);
      half = (int) Math.ceil(HALF_WIDTH * stretch);
      int block = DOT.block();
      int width = (2 * half + 1 + block) / block * block;
      taps = new float[phases(step, (int) Math.ceil(PHASES / stretch))][width];
      for (int phase = 0; phase < taps.length; phase++) {
        double[] row = new double[width];
        double sum = 0;
        for (int i = 0; i < width; i++) {
          row[i] = windowedSinc((i - half - (double) phase / taps.length) / stretch);
          sum += row[i];
        }
        for (int i = 0; i < width; i++) {
          taps[phase][i] = (float) (row[i] / sum);
        }
      }
    }

    /** The ratio's denominator, or so many phases that the nearest one is exact enough. */
    private static int phases(double step, int most) {
      for (int phases = 1; phases < most; phases++) {
        if (Math.abs(step * phases - Math.rint(step * phases)) < 1e-9) {
          return phases;
        }
      }
      return most;
    }

    private static double windowedSinc(double time) {
      double place = time / HALF_WIDTH;
      if (Math.abs(place) >= 1) {
        return 0;
      }
      double angle = 2 * Math.PI * CUTOFF * time;
      double sinc = angle == 0 ? 1 : Math.sin(angle) / angle;
      return sinc * besselI0(KAISER_BETA * Math.sqrt(1 - place * place));
    }

    private static double besselI0(double x) {
      double sum = 1;
      double term = 1;
      for (int k = 1; k < 25; k++) {
        term *= x * x / (4.0 * k * k);
        sum += term;
      }
      return sum;
    }
  }
}
