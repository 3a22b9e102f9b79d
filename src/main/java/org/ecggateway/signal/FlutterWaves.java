package org.ecggateway.signal;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.ecggateway.ecg.Lead;

/**
 * Looks for a second atrial wave: between the QRS complexes, flutter repeats itself faster than the
 * ventricles beat.
 */
final class FlutterWaves {
  /** The leads in which flutter waves are largest. */
  static final Set<Lead> LEADS = EnumSet.of(Lead.II, Lead.III, Lead.AVF, Lead.V1);

  /** Atria in flutter run at about 170 to 330 a minute. */
  private static final double SHORTEST_CYCLE_SECONDS = 0.18;

  private static final double LONGEST_CYCLE_SECONDS = 0.35;

  private static final double QRS_MARGIN_SECONDS = 0.02;
  private static final double EDGE_SECONDS = 0.1;

  /** Of the strip. Fewer samples could agree by chance. */
  private static final double LEAST_COMPARED = 0.15;

  private final double hz;
  private final boolean[] free;

  private FlutterWaves(int length, double hz, List<Complex> complexes) {
    this.hz = hz;
    free = new boolean[length];
    Arrays.fill(
        free,
        Math.min(length / 2, samples(EDGE_SECONDS)),
        Math.max(length / 2, length - samples(EDGE_SECONDS)),
        true);
    for (Complex complex : complexes) {
      int from = Math.max(0, Math.min(length, samples(complex.seconds() - QRS_MARGIN_SECONDS)));
      Arrays.fill(
          free,
          from,
          Math.max(
              from,
              Math.min(
                  length,
                  samples(complex.seconds() + complex.widthMs() / 1000.0 + QRS_MARGIN_SECONDS)
                      + 1)),
          false);
    }
  }

  /** From 0 to 1, in the lead and at the atrial cycle that show it best. */
  static double likeness(List<float[]> leads, double hz, Conduction beats) {
    double rr = Arrays.stream(beats.intervals()).average().orElse(Double.NaN);
    if (leads.isEmpty() || Double.isNaN(rr)) {
      return 0;
    }
    FlutterWaves waves = new FlutterWaves(leads.get(0).length, hz, beats.complexes());
    return leads.stream()
        .map(waves::narrowWaves)
        .mapToDouble(lead -> waves.best(lead, rr))
        .max()
        .orElseThrow();
  }

  /**
   * A fast rhythm has room for two waves to a beat. In a slower one a cycle must recur twice, or a
   * P wave and a T wave would pass.
   */
  private double best(float[] lead, double rr) {
    if (rr <= 2 * LONGEST_CYCLE_SECONDS) {
      return alike(lead, samples(rr / 2));
    }
    double best = 0;
    for (int cycle = samples(SHORTEST_CYCLE_SECONDS);
        cycle <= samples(LONGEST_CYCLE_SECONDS);
        cycle++) {
      double once = alike(lead, cycle);
      if (once > best) {
        best = Math.max(best, Math.min(once, alike(lead, 2 * cycle)));
      }
    }
    return best;
  }

  /** Without the QRS complexes, and without what is as slow as a T wave. */
  private float[] narrowWaves(float[] lead) {
    float[] bridged = lead.clone();
    for (int last = 0, i = 1; i < lead.length; i++) {
      if (free[i]) {
        for (int gap = last + 1; gap < i; gap++) {
          bridged[gap] = lead[last] + (lead[i] - lead[last]) * (gap - last) / (i - last);
        }
        last = i;
      }
    }
    return Series.narrowWaves(bridged, samples(0.01), samples(0.06));
  }

  /** Unlike a correlation, this is 1 only if the two waves have one size too. */
  private double alike(float[] lead, int lag) {
    double product = 0;
    double energy = 0;
    int compared = 0;
    for (int i = lag; i < lead.length; i++) {
      if (free[i] && free[i - lag]) {
        product += lead[i] * lead[i - lag];
        energy += lead[i] * lead[i] + lead[i - lag] * lead[i - lag];
        compared++;
      }
    }
    return compared < LEAST_COMPARED * lead.length || energy == 0
        ? 0
        : Math.max(0, 2 * product / energy);
  }

  private int samples(double seconds) {
    return (int) Math.round(seconds * hz);
  }
}
