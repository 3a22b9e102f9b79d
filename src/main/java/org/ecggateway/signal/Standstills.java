package org.ecggateway.signal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.ecggateway.ecg.Samples;
import org.ecggateway.ecg.Waveform;

/**
 * Looks into the gaps between a survey's beats for stretches in which the leads have no QRS
 * complex. A gap may be the whole recording, and may last for hours.
 */
public final class Standstills {
  /**
   * In µV/ms. A P wave has less energy than the first, and a low QRS complex more than the second.
   */
  private static final float SURELY_QRS = 3;

  private static final float PERHAPS_QRS = 1.2f;

  /** A trace that stands this far above its own noise has beats, on a wrong scale. */
  private static final float CONTRAST = 4;

  /** Slow waves have little energy, but a trace that swings so far in a second is not still. */
  private static final float SWING_MICROVOLTS = 600;

  private static final float RAIL_MICROVOLTS = 1000;
  private static final double CHUNK_SECONDS = 60;
  private static final double CONTEXT_SECONDS = 6;

  /** What one lead does at one moment. */
  private enum State {
    ACTIVE,
    STILL,
    FROZEN,
    LOST
  }

  private final Waveform waveform;
  private final List<Samples> leads;
  private final double shortestSeconds;
  private final int factor;
  private final double hz;
  private final List<Standstill> found = new ArrayList<>();

  /** The stretch in hand: its first sample, and how many of its moments were of each kind. */
  private int runFrom;

  private final int[] moments = new int[Standstill.Kind.values().length];

  private Standstills(Waveform waveform, double shortestSeconds) {
    this.waveform = waveform;
    this.leads = List.copyOf(waveform.all().values());
    this.shortestSeconds = shortestSeconds;
    this.factor = QrsEnergy.factor(waveform.rateHz());
    this.hz = waveform.rateHz() / factor;
  }

  /** Those of at least this length, in order, outside the intervals that were watched. */
  public static List<Standstill> of(Waveform waveform, Intervals beats, double shortestSeconds) {
    Standstills finder = new Standstills(waveform, shortestSeconds);
    for (int k = 0; k <= beats.beats(); k++) {
      double from = k > 0 ? beats.time(k - 1) : 0;
      double to = k < beats.beats() ? beats.time(k) : waveform.seconds();
      if (to - from >= shortestSeconds && Double.isNaN(beats.before(k))) {
        float[] usual =
            finder.usualEnergies(k > 0 ? from - CONTEXT_SECONDS : to, k > 0 || k < beats.beats());
        finder.search(finder.sample(from), finder.sample(to), usual);
      }
    }
    return finder.found;
  }

  /** Of a beat in each lead, in the few seconds from this time; NaN if there are no beats. */
  private float[] usualEnergies(double from, boolean beats) {
    float[] usual = new float[leads.size()];
    int start = sample(Math.min(from - 0.3, waveform.seconds() - CONTEXT_SECONDS));
    int end = sample(start / waveform.rateHz() + CONTEXT_SECONDS + 0.6);
    for (int i = 0; i < usual.length; i++) {
      usual[i] = beats ? energy(leads.get(i).range(start, end - start)).peak() : Float.NaN;
    }
    return usual;
  }

  private void search(int from, int to, float[] usual) {
    // A lead whose complexes are too low to see cannot miss one.
    float needed = Math.min(1.5f * PERHAPS_QRS, Series.max(usual, 0, usual.length));
    int chunk = factor * (int) (CHUNK_SECONDS * hz);
    int margin = factor * (int) (CONTEXT_SECONDS * hz);
    runFrom = from;
    for (long first = from; first < to; first += chunk) {
      int start = (int) (first - Math.min(margin, first / factor * factor));
      int last = (int) Math.min(to, first + chunk);
      int end = (int) Math.min(waveform.length(), (long) last + margin);
      List<State[]> states = new ArrayList<>();
      for (int i = 0; i < usual.length; i++) {
        if (!(usual[i] < needed)) {
          states.add(states(leads.get(i).range(start, end - start), usual[i]));
        }
      }
      for (int at = (int) first; at < last; at += factor) {
        add(states, Math.min((at - start) / factor, states.get(0).length - 1), at);
      }
    }
    close(to);
  }

  /** Half of the living leads decide, so that neither a loose electrode nor a noisy one does. */
  private void add(List<State[]> leads, int index, int at) {
    int[] count = new int[State.values().length];
    leads.forEach(lead -> count[ordinal(lead[index])]++);
    int active = count[ordinal(State.ACTIVE)];
    int still = count[ordinal(State.STILL)];
    if (active > still) {
      close(at);
      runFrom = at + factor;
      return;
    }
    Standstill.Kind kind =
        still > 0
            ? 3 * active > still ? Standstill.Kind.DISPUTED : Standstill.Kind.QUIET
            : count[ordinal(State.FROZEN)] >= count[ordinal(State.LOST)]
                ? Standstill.Kind.FROZEN
                : Standstill.Kind.LOST;
    if ((kind == Standstill.Kind.LOST) != (moments[ordinal(Standstill.Kind.LOST)] > 0)) {
      close(at);
    }
    moments[ordinal(kind)]++;
  }

  private void close(int at) {
    int all = Arrays.stream(moments).sum();
    if (all > 0 && at - runFrom >= shortestSeconds * waveform.rateHz()) {
      Standstill.Kind kind = Standstill.Kind.QUIET;
      if (moments[ordinal(Standstill.Kind.LOST)] > 0) {
        kind = Standstill.Kind.LOST;
      } else if (2 * moments[ordinal(Standstill.Kind.FROZEN)] > all) {
        kind = Standstill.Kind.FROZEN;
      } else if (10 * moments[ordinal(Standstill.Kind.DISPUTED)] > all) {
        kind = Standstill.Kind.DISPUTED;
      }
      found.add(new Standstill(runFrom / waveform.rateHz(), at / waveform.rateHz(), kind));
    }
    Arrays.fill(moments, 0);
    runFrom = at;
  }

  private State[] states(float[] raw, float usual) {
    QrsEnergy lead = energy(raw);
    float[] energy = lead.energy();
    float top = Series.max(energy, 0, energy.length);
    boolean offScale =
        !(usual >= PERHAPS_QRS) && top < PERHAPS_QRS && top > CONTRAST * Series.median(energy);
    float threshold =
        Math.max(PERHAPS_QRS, Math.min(SURELY_QRS, 0.3f * (Float.isNaN(usual) ? top : usual)));
    Plateaus plateaus = Plateaus.of(raw, waveform.rateHz(), 1);
    BitSet swings = swings(lead.coarse());
    float low = Series.min(lead.coarse(), 0, energy.length);
    float high = Series.max(lead.coarse(), 0, energy.length);
    State[] states = new State[energy.length];
    for (int i = 0; i < states.length; i++) {
      float value = raw[i * factor];
      if (!Float.isFinite(value)) {
        states[i] = State.LOST;
      } else if (plateaus.stuck().get(i * factor)) {
        states[i] =
            Math.abs(value) > RAIL_MICROVOLTS && (value <= low + 1 || value >= high - 1)
                ? State.LOST
                : State.FROZEN;
      } else {
        states[i] = offScale || energy[i] > threshold || swings.get(i) ? State.ACTIVE : State.STILL;
      }
    }
    return states;
  }

  /** Two seconds in a row, since one may hold the last beat's T wave. */
  private BitSet swings(float[] coarse) {
    BitSet swings = new BitSet();
    int second = (int) hz;
    for (int i = 0; i + 2 * second <= coarse.length; i += second / 2) {
      if (Series.span(coarse, i, i + second - second / 4) > SWING_MICROVOLTS
          && Series.span(coarse, i + second + second / 4, i + 2 * second) > SWING_MICROVOLTS) {
        swings.set(i + second / 2, i + second + second / 2);
      }
    }
    return swings;
  }

  private QrsEnergy energy(float[] raw) {
    return QrsEnergy.of(Series.thinned(Gaps.fill(raw), factor), hz, QrsEnergy.band(hz));
  }

  private int sample(double seconds) {
    return (int) Math.max(0, Math.min(waveform.length(), Math.round(seconds * waveform.rateHz())));
  }

  @SuppressWarnings("EnumOrdinal") // An index into a count.
  private static int ordinal(Enum<?> constant) {
    return constant.ordinal();
  }
}
