package org.ecggateway.signal;

import java.util.Arrays;
import java.util.List;

/** Finds QRS complexes after Pan and Tompkins (1985), at any rate from 100 Hz. */
public final class QrsDetector {
  private QrsDetector() {}

  /** The sample indices of the R peaks, ascending. Samples are in µV, and may have gaps. */
  public static int[] detect(float[] lead, double rateHz) {
    return detect(List.of(lead), rateHz);
  }

  /** The same for simultaneous leads, which give one index for each beat. */
  public static int[] detect(List<float[]> leads, double rateHz) {
    int length = leads.get(0).length;
    Filter band = Filter.bandPass(2, rateHz, 5, 18);
    float[] slope = new float[length];
    float[] height = new float[length];
    for (float[] lead : leads) {
      float[] passed = band.zeroPhase(Gaps.fill(lead));
      for (int i = 1; i < length - 1; i++) {
        float change = (float) ((passed[i + 1] - passed[i - 1]) * rateHz / 2000);
        slope[i] += change * change;
        height[i] += passed[i] * passed[i];
      }
    }
    int half = (int) Math.round(0.06 * rateHz);
    float[] energy = new float[length];
    double sum = 0;
    for (int i = -half; i < length; i++) {
      sum += (i + half < length ? slope[i + half] : 0) - (i > half ? slope[i - half - 1] : 0);
      if (i >= 0) {
        energy[i] = (float) Math.sqrt(Math.max(0, sum) / (2 * half + 1));
      }
    }
    int[] beats = pick(energy, rateHz);
    for (int k = 0; k < beats.length; k++) {
      int centre = beats[k];
      for (int i = Math.max(0, centre - half); i < Math.min(length, centre + half); i++) {
        if (height[i] > height[beats[k]]) {
          beats[k] = i;
        }
      }
    }
    return beats;
  }

  private static int[] pick(float[] energy, double rateHz) {
    int refractory = (int) (0.2 * rateHz);
    int[] peaks = new int[energy.length / refractory + 2];
    int count = 0;
    for (int i = 1; i < energy.length - 1; i++) {
      if (energy[i] > 0.3f && energy[i] > energy[i - 1] && energy[i] >= energy[i + 1]) {
        if (count == 0 || i - peaks[count - 1] > refractory) {
          peaks[count++] = i;
        } else if (energy[i] > energy[peaks[count - 1]]) {
          peaks[count - 1] = i;
        }
      }
    }
    double signal = 0;
    for (int k = 0; k < Math.min(count, 8); k++) {
      signal = Math.max(signal, 0.7 * energy[peaks[k]]);
    }
    double noise = 0;
    double interval = rateHz;
    int[] beats = new int[count];
    int found = 0;
    int missed = -1;
    for (int k = 0; k < count; k++) {
      double threshold = noise + 0.3 * (signal - noise);
      int last = found == 0 ? -(int) rateHz : beats[found - 1];
      if (peaks[k] - last > 1.66 * interval && missed >= 0 && energy[missed] > threshold / 2) {
        signal += 0.25 * (energy[missed] - signal);
        beats[found++] = missed;
        last = missed;
        missed = -1;
      }
      float peak = energy[peaks[k]];
      boolean wave = found > 0 && peaks[k] - last < 0.36 * rateHz && peak < 0.5 * energy[last];
      if (peak > threshold && !wave) {
        signal += 0.125 * (Math.min(peak, 2 * signal) - signal);
        interval += 0.125 * (Math.min(peaks[k] - last, 2 * rateHz) - interval);
        beats[found++] = peaks[k];
        missed = -1;
      } else if (!wave) {
        noise += 0.125 * (peak - noise);
        missed = missed < 0 || peak > energy[missed] ? peaks[k] : missed;
      }
    }
    return Arrays.copyOf(beats, found);
  }
}
