package org.ecggateway.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.ecggateway.analysis.Heartbeats.Run;
import org.ecggateway.analysis.RhythmWatch.Window;
import org.ecggateway.ecg.BeatClass;
import org.ecggateway.ecg.Episode;
import org.ecggateway.neural.RhythmOdds;

/** Finds atrial fibrillation and supraventricular runs. */
final class AtrialEpisodes {
  /** The least that counts as an episode of AF (ISHNE-HRS 2017). */
  static final double AF_SECONDS = 30;

  private static final double AF = 0.6;
  private static final double SURE = 0.85;

  /** In log odds: the evidence that a change of rhythm needs. */
  private static final double CHANGE = 4;

  /** Slower than this, a regular rhythm without sinus P waves is too often sinus after all. */
  private static final int SVT_RATE = 140;

  private AtrialEpisodes() {}

  /**
   * The likeliest course of a rhythm that seldom changes (Viterbi's algorithm). A recording too
   * short for an episode and something else is judged as a whole.
   */
  static List<Episode> fibrillation(Heartbeats beats, List<Window> windows, double seconds) {
    double[] evidence = windows.stream().mapToDouble(AtrialEpisodes::evidence).toArray();
    BitSet fibrillating = new BitSet();
    if (seconds <= AF_SECONDS + 2 * RhythmWatch.HOP_SECONDS) {
      fibrillating.set(0, evidence.length, Arrays.stream(evidence).sum() > 0);
    } else {
      double[] lead = new double[evidence.length];
      for (int w = 0; w < lead.length; w++) {
        lead[w] = evidence[w] + (w == 0 ? 0 : Math.max(-CHANGE, Math.min(CHANGE, lead[w - 1])));
      }
      for (int w = lead.length - 1; w >= 0; w--) {
        fibrillating.set(
            w, lead[w] > (w == lead.length - 1 ? 0 : fibrillating.get(w + 1) ? -CHANGE : CHANGE));
      }
    }
    List<Episode> found = new ArrayList<>();
    for (int w = fibrillating.nextSetBit(0);
        w >= 0;
        w = fibrillating.nextSetBit(fibrillating.nextClearBit(w))) {
      int end = fibrillating.nextClearBit(w);
      double from = w == 0 ? 0 : windows.get(w).middle() - RhythmWatch.HOP_SECONDS / 2;
      double to =
          end == windows.size()
              ? seconds
              : windows.get(end - 1).middle() + RhythmWatch.HOP_SECONDS / 2;
      Run run = beats.between(from, to);
      double[] rr = beats.intervals().between(from, to);
      if (to - from >= Math.min(AF_SECONDS, seconds) && rr.length >= 3) {
        boolean sure =
            Arrays.stream(evidence, w, end).average().orElse(0)
                > RhythmWatch.logOdds(SURE) - RhythmWatch.logOdds(AF);
        int rate = (int) Math.round(60 * rr.length / Arrays.stream(rr).sum());
        found.add(
            new Episode(
                Episode.Kind.AF,
                from,
                to - from,
                run.beats(),
                rate,
                beats.leadAt(from).label(),
                sure));
        // No beat is premature where none is on time.
        beats.reclassify(run, BeatClass.S, BeatClass.N);
      }
    }
    return found;
  }

  /**
   * Runs of supraventricular beats, and tachycardias that last too long for a beat model to see.
   */
  static List<Episode> runs(Heartbeats beats, List<Window> windows) {
    List<Episode> found = new ArrayList<>();
    for (List<Window> group : Windows.groups(windows, window -> races(window, beats))) {
      Run run = beats.between(group.get(0).from(), group.get(group.size() - 1).to());
      beats.reclassify(run, BeatClass.N, BeatClass.S);
    }
    for (Run run : beats.runs(BeatClass.S)) {
      if (run.beats() >= 3) {
        found.add(beats.episode(Episode.Kind.SUPRAVENTRICULAR_RUN, run, false));
      }
    }
    return found;
  }

  /** For AF if positive. Noise and ventricular rhythms hide the atria, and so say little. */
  private static double evidence(Window window) {
    RhythmOdds odds = window.odds();
    double visible = (1 - odds.noise()) * (1 - odds.vf()) * (1 - odds.vt() / 2);
    return visible * (RhythmWatch.logOdds(odds.af()) - RhythmWatch.logOdds(AF))
        - 0.1 * (1 - visible);
  }

  private static boolean races(Window window, Heartbeats beats) {
    RhythmOdds odds = window.odds();
    if (odds.sinus() > 0.2 || odds.af() > AF || odds.vt() + odds.vf() + odds.noise() > 0.3) {
      return false;
    }
    double[] rr = beats.intervals().between(window.from(), window.to());
    double usual = Signs.median(rr);
    return usual <= 60.0 / SVT_RATE
        && Arrays.stream(rr).filter(one -> Math.abs(one / usual - 1) < 0.07).sum()
            > 0.85 * (window.to() - window.from());
  }
}
