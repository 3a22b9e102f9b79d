package org.ecggateway.signal;

import java.util.BitSet;
import java.util.List;

/**
 * Finds bursts of noise inside a strip. There the detections neither rise from a baseline nor look
 * like the one before; a run of ventricular beats does the second, and any other rhythm the first.
 */
final class Artefacts {
  private static final float LEAST_CONTRAST = 3;
  private static final int SHORTEST_RUN = 4;

  private Artefacts() {}

  /** The samples at the working rate that bursts cover. */
  static BitSet find(List<QrsEnergy> leads, int[] centres, Families families, double workingHz) {
    BitSet bursts = new BitSet();
    int reach = (int) (0.3 * workingHz);
    int k = 0;
    while (k < centres.length) {
      int end = k;
      int repeats = 0;
      while (end < centres.length
          && (buried(leads, centres[end], reach)
              || (end > k && end + 1 < centres.length && buried(leads, centres[end + 1], reach)))) {
        repeats += end > k && families.related(end - 1, end) ? 1 : 0;
        end++;
      }
      if (end - k >= SHORTEST_RUN && repeats < 0.4 * (end - k - 1)) {
        bursts.set(Math.max(0, centres[k] - 2 * reach), centres[end - 1] + 2 * reach);
      }
      k = end + 1;
    }
    return bursts;
  }

  private static boolean buried(List<QrsEnergy> leads, int centre, int reach) {
    for (QrsEnergy lead : leads) {
      float[] energy = lead.energy();
      float floor = Series.quantile(Series.slice(energy, centre - reach, centre + reach), 0.2);
      if (energy[centre] > LEAST_CONTRAST * floor) {
        return false;
      }
    }
    return true;
  }
}
