package org.ecggateway.signal;

import java.util.ArrayList;
import java.util.List;

/** Finds QRS complexes after Pan and Tompkins (1985), at any rate from 100 Hz. */
public final class QrsDetector {
  /** Above this contrast a lead is simply clean, and weighs no more than the next. */
  static final float CLEAN = 12;

  private QrsDetector() {}

  /** The sample indices of the R peaks, ascending. Samples are in µV, and may have gaps. */
  public static int[] detect(float[] lead, double rateHz) {
    return detect(List.of(lead), rateHz);
  }

  /** The same for simultaneous leads, which give one index for each beat. */
  public static int[] detect(List<float[]> leads, double rateHz) {
    if (leads.get(0).length < rateHz / 4) {
      return new int[0];
    }
    int factor = QrsEnergy.factor(rateHz);
    Filter band = QrsEnergy.band(rateHz / factor);
    List<float[]> filled = leads.stream().map(Gaps::fill).toList();
    List<QrsEnergy> energies = new ArrayList<>();
    for (float[] lead : filled) {
      energies.add(QrsEnergy.of(Series.thinned(lead, factor), rateHz / factor, band));
    }
    return onPeaks(centres(energies, rateHz / factor), filled, energies, rateHz);
  }

  /** The middle of each complex, at the working rate. */
  static int[] centres(List<QrsEnergy> leads, double workingHz) {
    return BeatPicker.pick(leads.size() == 1 ? leads.get(0).energy() : blend(leads), workingHz);
  }

  /**
   * Moves each beat to the tip of its main deflection in the clearest lead, at the source's rate.
   * Where R and S are about equal, all beats take the side that most of them favour.
   */
  static int[] onPeaks(
      int[] centres, List<float[]> leads, List<QrsEnergy> energies, double rateHz) {
    int clearest = 0;
    for (int i = 1; i < leads.size(); i++) {
      if (clarity(energies.get(i)) > clarity(energies.get(clearest))) {
        clearest = i;
      }
    }
    float[] lead = leads.get(clearest);
    int factor = QrsEnergy.factor(rateHz);
    int reach = (int) (0.06 * rateHz);
    int[] highs = new int[centres.length];
    int[] lows = new int[centres.length];
    float[] upright = new float[centres.length];
    for (int k = 0; k < centres.length; k++) {
      int centre = centres[k] * factor;
      float level =
          Series.median(
              Series.slice(
                  energies.get(clearest).coarse(),
                  (centre - 3 * reach) / factor,
                  (centre + 2 * reach) / factor));
      highs[k] = Series.argMax(lead, centre - reach, centre + reach + 1);
      lows[k] = Series.argMin(lead, centre - reach, centre + reach + 1);
      upright[k] = (lead[highs[k]] - level) / (lead[highs[k]] - lead[lows[k]] + 1e-3f);
    }
    double enough = centres.length > 0 && Series.median(upright) > 0.4 ? 0.27 : 0.6;
    int[] peaks = new int[centres.length];
    for (int k = 0; k < peaks.length; k++) {
      peaks[k] = upright[k] > enough ? highs[k] : lows[k];
    }
    return peaks;
  }

  private static float clarity(QrsEnergy lead) {
    return lead.peak() * Math.min(lead.contrast(), CLEAN);
  }

  /** A mean in which clean leads count most, and a jolt in one lead counts little. */
  private static float[] blend(List<QrsEnergy> leads) {
    float[] blend = new float[leads.get(0).energy().length];
    float weights = 1e-9f;
    float typical = 0;
    for (QrsEnergy lead : leads) {
      float contrast = Math.min(lead.contrast(), CLEAN);
      float weight = contrast * contrast * (float) Math.sqrt(lead.peak());
      float scale = weight / (lead.peak() + 1e-3f);
      float most = 2 * lead.peak();
      float[] energy = lead.energy();
      for (int i = 0; i < blend.length; i++) {
        blend[i] += scale * (energy[i] < most ? energy[i] : most);
      }
      weights += weight;
      typical += weight * lead.peak();
    }
    float scale = typical / weights / weights;
    for (int i = 0; i < blend.length; i++) {
      blend[i] *= scale;
    }
    return blend;
  }
}
