package org.ecggateway.signal;

import java.util.Arrays;

/**
 * The decision rules of Pan and Tompkins: running signal and noise levels, a refractory period, a
 * test for T waves, and a search back. As the whole signal is at hand, they also look ahead.
 */
final class BeatPicker {
  /** In µV/ms, the energy of a QRS complex of some 60 µV. */
  private static final float FAINTEST = 0.8f;

  /** More than any P wave has, so that a standstill is never taken for a fall in amplitude. */
  private static final float SURELY_QRS = 3.5f;

  private final float[] energy;
  private final double rateHz;
  private final int block;
  private final float[] maxima;
  private final int[] peaks;
  private final int[] beats;
  private int count;
  private double signal;
  private double noise;
  private double interval;

  private BeatPicker(float[] energy, double rateHz) {
    this.energy = energy;
    this.rateHz = rateHz;
    this.block = (int) (QrsEnergy.BLOCK_SECONDS * rateHz);
    this.maxima = Series.blockMaxima(energy, block);
    this.peaks = peaks(energy, (int) Math.round(0.19 * rateHz));
    this.beats = new int[peaks.length];
    this.signal =
        Math.max(0.7 * level(0), Math.min(SURELY_QRS, 0.5 * Series.max(maxima, 0, maxima.length)));
    this.interval = rateHz;
  }

  /** The indices at which the energy peaks for a beat. */
  static int[] pick(float[] energy, double rateHz) {
    return new BeatPicker(energy, rateHz).pick();
  }

  private int[] pick() {
    int unsearched = 0;
    for (int k = 0; k < peaks.length; k++) {
      int peak = peaks[k];
      float ahead = level(peak);
      if (ahead > SURELY_QRS) {
        signal = Math.max(Math.min(signal, ahead), 0.25 * ahead);
      }
      if (energy[peak] > threshold() && !isWaveOf(last(), peak) && !precedesBeat(k)) {
        searchBack(unsearched, k, peak);
        accept(peak);
        unsearched = k + 1;
      } else if (!isWaveOf(last(), peak)) {
        noise += 0.125 * (Math.min(energy[peak], signal) - noise);
      }
    }
    searchBack(unsearched, peaks.length, energy.length);
    return withoutIntruders();
  }

  private double threshold() {
    double floor = Math.min(noise, 0.5 * signal);
    return floor + 0.28 * (signal - floor);
  }

  /** Takes what reaches half the threshold among these peaks, where a beat is overdue. */
  private void searchBack(int from, int to, int next) {
    int k = from;
    while (k < to && next - Math.max(0, last()) > 1.5 * interval) {
      int best = -1;
      for (int i = k; i < to && peaks[i] - peaks[k] < 1.2 * interval; i++) {
        boolean clear =
            peaks[i] - last() > Math.max(0.25 * rateHz, 0.5 * interval)
                && !isWaveOf(last(), peaks[i])
                && next - peaks[i] > 0.3 * rateHz;
        if (clear && (best < 0 || energy[peaks[i]] > energy[peaks[best]])) {
          best = i;
        }
      }
      if (best >= 0 && energy[peaks[best]] > 0.5 * threshold()) {
        accept(peaks[best]);
        k = best;
      }
      k++;
    }
  }

  private void accept(int peak) {
    signal += 0.125 * (Math.min(energy[peak], 2 * signal) - signal);
    if (count > 0) {
      interval += Math.max(0.125, 1.0 / count) * (Math.min(peak - last(), 2 * rateHz) - interval);
    }
    beats[count++] = peak;
  }

  private int last() {
    return count == 0 ? -(int) rateHz : beats[count - 1];
  }

  /** Whether the peak is the T wave of that beat: soon after it, and much less steep. */
  private boolean isWaveOf(int beat, int peak) {
    double reach = Math.max(0.36 * rateHz, Math.min(0.5 * rateHz, 0.45 * interval));
    return beat >= 0
        && peak - beat < reach
        && energy[peak] < 0.5 * Math.min(energy[beat], 1.5 * signal);
  }

  /** Whether the peak is a P wave or a pacing spike before something much steeper. */
  private boolean precedesBeat(int k) {
    return k + 1 < peaks.length
        && peaks[k + 1] - peaks[k] < 0.3 * rateHz
        && energy[peaks[k]] < 0.6 * Math.min(energy[peaks[k + 1]], 1.5 * signal);
  }

  /** Drops a weak detection that splits an ordinary interval in two. */
  private int[] withoutIntruders() {
    int[] kept = new int[count];
    int size = 0;
    for (int k = 0; k < count; k++) {
      if (size < 1 || k == count - 1 || !intrudes(kept[size - 1], k)) {
        kept[size++] = beats[k];
      }
    }
    return Arrays.copyOf(kept, size);
  }

  private boolean intrudes(int before, int k) {
    int after = beats[k + 1];
    if (energy[beats[k]] > 0.7 * Math.min(energy[before], energy[after])) {
      return false;
    }
    int from = Math.max(1, k - 8);
    float[] intervals = new float[Math.min(count, k + 9) - from];
    for (int i = 0; i < intervals.length; i++) {
      intervals[i] = beats[from + i] - beats[from + i - 1];
    }
    return after - before < 1.2 * Series.median(intervals);
  }

  /** The typical beat's energy in the ten seconds from here, or in the last ten. */
  private float level(int index) {
    int from = Math.min(index / block, maxima.length - 5);
    return Series.median(Series.slice(maxima, from, from + 5));
  }

  /** The local maxima that no higher one follows or precedes within the refractory period. */
  private static int[] peaks(float[] energy, int refractory) {
    int[] peaks = new int[energy.length / refractory + 1];
    int count = 0;
    for (int i = 1; i < energy.length - 1; i++) {
      if (energy[i] > FAINTEST && energy[i] > energy[i - 1] && energy[i] >= energy[i + 1]) {
        if (count == 0 || i - peaks[count - 1] >= refractory) {
          peaks[count++] = i;
        } else if (energy[i] > energy[peaks[count - 1]]) {
          peaks[count - 1] = i;
        }
      }
    }
    return Arrays.copyOf(peaks, count);
  }
}
