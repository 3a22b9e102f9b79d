package org.ecggateway.signal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds each P wave of a strip, wherever it falls, by its likeness to the usual one over all leads.
 * Times are in samples at the working rate.
 */
final class AtrialWaves {
  private static final double HALF_SECONDS = 0.08;
  private static final double ALIKE = 0.7;

  /** The tip of a T wave can point the way that P does, and then comes near to this. */
  private static final double UNLIKE_ANY_T = 0.93;

  /** No atrium that conducts wave by wave is faster than this. */
  private static final double REFRACTORY_SECONDS = 0.24;

  private static final float FAINTEST_MICROVOLTS = 4;
  private static final int MOST_CANDIDATES = 24;

  private final double hz;
  private final int half;
  private final int length;
  private final int[] onsets;
  private final int qt;

  /** Each lead's narrow waves, without the QRS complexes. */
  private final float[][] bumps;

  /** The same without the usual T wave, which may hide a P wave, or hold one in every beat. */
  private final float[][] residue;

  private final float[] weights;

  private AtrialWaves(List<float[]> leads, double hz, List<Complex> complexes, double qtSeconds) {
    this.hz = hz;
    this.half = samples(HALF_SECONDS);
    this.length = leads.get(0).length;
    this.qt = samples(qtSeconds);
    this.onsets =
        complexes.stream().filter(Complex::dominant).mapToInt(c -> samples(c.seconds())).toArray();
    this.bumps = new float[leads.size()][];
    this.residue = new float[leads.size()][];
    this.weights = new float[leads.size()];
    for (int lead = 0; lead < bumps.length; lead++) {
      bumps[lead] = bumps(leads.get(lead), complexes);
      residue[lead] = withoutT(bumps[lead]);
      float[] sizes = Series.thinned(residue[lead], 2);
      for (int i = 0; i < sizes.length; i++) {
        sizes[i] = Math.abs(sizes[i]);
      }
      float noise = Series.median(sizes) + FAINTEST_MICROVOLTS;
      weights[lead] = 1 / (noise * noise);
    }
  }

  /** The P waves, given the leads at the working rate and the average beat. */
  static List<Conduction.P> find(
      List<float[]> leads, double hz, List<Complex> complexes, Morphology shape) {
    Integer qtMs = shape.qtMs();
    AtrialWaves waves = new AtrialWaves(leads, hz, complexes, qtMs == null ? 0.4 : qtMs / 1000.0);
    PWave p = shape.p();
    if (p == null) {
      return waves.matches(waves.mostRepeated(), 0.05);
    }
    int lead = waves.samples((shape.qrs().onset() - p.peak()) / AverageBeat.RATE_HZ);
    float[][] template =
        waves.mean(waves.bumps, IntStream.of(waves.onsets).map(onset -> onset - lead).toArray());
    return waves.matches(template, (p.peak() - p.onset()) / AverageBeat.RATE_HZ);
  }

  private float[] bumps(float[] lead, List<Complex> complexes) {
    float[] bridged = lead.clone();
    for (Complex complex : complexes) {
      double margin = complex.dominant() ? 0.01 : 0.03;
      int from = Math.max(0, samples(complex.seconds() - margin));
      int to =
          Math.min(
              length - 1, samples(complex.seconds() + complex.widthMs() / 1000.0 + 2 * margin));
      for (int i = from + 1; i < to; i++) {
        bridged[i] = lead[from] + (lead[to] - lead[from]) * (i - from) / (to - from);
      }
    }
    return Series.narrowWaves(bridged, samples(0.012), samples(0.06));
  }

  private float[] withoutT(float[] lead) {
    float[] rest = lead.clone();
    int[] whole =
        IntStream.of(onsets).filter(onset -> onset >= 0 && onset + qt + half < length).toArray();
    float[] column = new float[whole.length];
    for (int t = 0; whole.length >= 3 && t < qt + half; t++) {
      for (int k = 0; k < whole.length; k++) {
        column[k] = lead[whole[k] + t];
      }
      float usual = Series.median(column);
      for (int onset : onsets) {
        if (onset + t >= 0 && onset + t < length) {
          rest[onset + t] = lead[onset + t] - usual;
        }
      }
    }
    return rest;
  }

  /** Where the average beat has no P wave: the mean of the bump that most others resemble. */
  private float[][] mostRepeated() {
    float[] energy = power(residue);
    int[] candidates =
        IntStream.range(half, length - half)
            .filter(i -> energy[i] > energy[i - 1] && energy[i] >= energy[i + 1])
            .filter(i -> Series.argMax(energy, i - half, i + half + 1) == i)
            .filter(
                i ->
                    IntStream.of(onsets).noneMatch(onset -> i > onset - half / 2 && i < onset + qt))
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -energy[i]))
            .limit(MOST_CANDIDATES)
            .mapToInt(Integer::intValue)
            .toArray();
    int[] best = {};
    double most = 0;
    for (int candidate : candidates) {
      float[][] seed = mean(residue, new int[] {candidate});
      IntStream.Builder alike = IntStream.builder();
      double score = 0;
      for (int other : candidates) {
        int at = other;
        double top = -1;
        for (int i = Math.max(half, other - half / 3);
            i <= Math.min(length - half - 1, other + half / 3);
            i++) {
          double likeness = product(seed, residue, i) / Math.sqrt(energy[candidate] * energy[i]);
          at = likeness > top ? i : at;
          top = Math.max(top, likeness);
        }
        if (top > ALIKE) {
          alike.add(at);
          score += (top - ALIKE) * Math.sqrt(Math.min(energy[candidate], energy[at]));
        }
      }
      if (score > most) {
        most = score;
        best = alike.build().toArray();
      }
    }
    return mean(residue, best.length < 3 ? new int[0] : best);
  }

  private List<Conduction.P> matches(float[][] template, double riseSeconds) {
    double own = product(template, template, half);
    float[] likeness = new float[length];
    for (float[][] leads : List.of(bumps, residue)) {
      float[] energy = power(leads);
      for (int i = half; own > 0 && i < length - half; i++) {
        double product = energy[i] < 0.2 * own ? 0 : product(template, leads, i);
        if (product > 0.5 * own && product < 1.8 * own) {
          float found = (float) (product / Math.sqrt(own * energy[i]));
          boolean mayBeT = leads == bumps && found < UNLIKE_ANY_T && isOnT(i);
          likeness[i] = Math.max(likeness[i], mayBeT ? 0 : found);
        }
      }
    }
    List<Conduction.P> waves = new ArrayList<>();
    int reach = samples(REFRACTORY_SECONDS);
    for (int i = 0; i < length; i++) {
      if (likeness[i] > ALIKE && Series.argMax(likeness, i - reach, i + reach + 1) == i) {
        waves.add(new Conduction.P(i / hz - riseSeconds, likeness[i]));
      }
    }
    return waves;
  }

  private boolean isOnT(int sample) {
    int end = Math.min(qt - half / 2, samples(0.45));
    for (int onset : onsets) {
      if (sample > onset && sample < onset + end) {
        return true;
      }
    }
    return false;
  }

  private float[][] mean(float[][] leads, int[] centres) {
    int[] inside = IntStream.of(centres).filter(i -> i >= half && i < length - half).toArray();
    float[][] mean = new float[leads.length][2 * half + 1];
    for (int lead = 0; lead < leads.length; lead++) {
      for (int centre : inside) {
        for (int i = 0; i <= 2 * half; i++) {
          mean[lead][i] += leads[lead][centre - half + i] / inside.length;
        }
      }
    }
    return mean;
  }

  private double product(float[][] template, float[][] leads, int centre) {
    double total = 0;
    for (int lead = 0; lead < leads.length; lead++) {
      float[] shape = template[lead];
      float[] wave = leads[lead];
      float sum = 0;
      for (int i = 0; i < shape.length; i++) {
        sum += shape[i] * wave[centre - half + i];
      }
      total += weights[lead] * sum;
    }
    return total;
  }

  /** The product with itself of the window about each sample. */
  private float[] power(float[][] leads) {
    float[] squares = new float[length];
    for (int lead = 0; lead < leads.length; lead++) {
      for (int i = 0; i < length; i++) {
        squares[i] += (2 * half + 1) * weights[lead] * leads[lead][i] * leads[lead][i];
      }
    }
    return Series.smoothed(squares, half);
  }

  private int samples(double seconds) {
    return (int) Math.round(seconds * hz);
  }
}
