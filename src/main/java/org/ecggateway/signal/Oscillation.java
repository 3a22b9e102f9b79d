package org.ecggateway.signal;

import java.util.List;
import org.ecggateway.ecg.Waveform;
import org.jspecify.annotations.Nullable;

/**
 * Finds what ventricular flutter and fibrillation look like: a large wave of one frequency with no
 * baseline. It uses the leakage of a filter tuned to the mean period (Kuo and Dillman, 1978).
 */
public final class Oscillation {
  private static final double WINDOW_SECONDS = 4;
  private static final double SLOWEST_HZ = 3.3;
  private static final double FASTEST_HZ = 9;
  private static final double MOST_LEAKAGE = 0.55;
  private static final double LEAST_MEAN_MICROVOLTS = 50;

  private Oscillation() {}

  /** The waves a minute, if most leads oscillate together for four seconds. */
  public static @Nullable Integer perMinute(Waveform waveform) {
    int factor = QrsEnergy.factor(waveform.rateHz());
    double hz = waveform.rateHz() / factor;
    Filter band = Filter.bandPass(2, hz, 1, 25);
    List<float[]> leads =
        waveform.all().values().stream()
            .map(lead -> band.zeroPhase(Series.thinned(Gaps.fill(lead.toArray()), factor)))
            .toList();
    int window = (int) (WINDOW_SECONDS * hz);
    for (int from = 0; from + window <= leads.get(0).length; from += window / 4) {
      int start = from;
      double[] hertz =
          leads.stream()
              .mapToDouble(lead -> hertz(Series.slice(lead, start, start + window), hz))
              .filter(f -> f > 0)
              .sorted()
              .toArray();
      if (2 * hertz.length > leads.size()) {
        return (int) Math.round(60 * hertz[hertz.length / 2]);
      }
    }
    return null;
  }

  /** The wave's frequency, or 0 if it is no such oscillation. */
  private static double hertz(float[] wave, double hz) {
    double size = 0;
    double change = 1e-9;
    for (int i = 1; i < wave.length; i++) {
      size += Math.abs(wave[i]);
      change += Math.abs(wave[i] - wave[i - 1]);
    }
    double halfPeriod = Math.PI * size / change;
    double hertz = hz / (2 * halfPeriod);
    if (size < LEAST_MEAN_MICROVOLTS * wave.length
        || !(hertz >= SLOWEST_HZ && hertz <= FASTEST_HZ)) {
      return 0;
    }
    int lag = (int) Math.round(halfPeriod);
    double leaked = 0;
    double all = 0;
    for (int i = lag; i < wave.length; i++) {
      leaked += Math.abs(wave[i] + wave[i - lag]);
      all += Math.abs(wave[i]) + Math.abs(wave[i - lag]);
    }
    return leaked < MOST_LEAKAGE * all ? hertz : 0;
  }
}
