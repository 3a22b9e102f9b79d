package org.ecggateway.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ecggateway.analysis.Heartbeats.Run;
import org.ecggateway.analysis.RhythmWatch.Window;
import org.ecggateway.ecg.BeatClass;
import org.ecggateway.ecg.Episode;
import org.ecggateway.signal.BeatShapes;
import org.ecggateway.signal.Intervals;

/**
 * Finds fibrillation and ventricular tachycardia. The beat model times a run, and the rhythm model
 * confirms it. A long run has no normal beat to differ from, so only the rhythm model sees that.
 */
final class VentricularEpisodes {
  /** 100 a minute (AHA/ACC/HRS 2017). */
  static final double FAST_SECONDS = 0.6;

  /** Two detections so near are one broad or paced complex. */
  private static final double REFRACTORY_SECONDS = 0.21;

  private static final double FIBRILLATION = 0.7;
  private static final double SURE = 0.9;
  private static final double RUN_POSSIBLE = 0.2;
  private static final double RUN_CERTAIN = 0.7;
  private static final double WITHOUT_RUN = 0.6;
  private static final double NOISY = 0.5;
  private static final double CLEAN = 0.05;

  /**
   * A strip was recorded for a reason, whereas a day gives the model thousands of chances to err.
   */
  private static final double IN_A_STRIP = 0.3;

  private static final int FEW_WINDOWS = 12;

  /** The model notices a rhythm that reaches about this far into its window. */
  private static final double NOTICED_SECONDS = 3.5;

  private final Heartbeats beats;
  private final Intervals intervals;
  private final RunCompletion completion;
  private final double enough;
  private final List<Window> windows;
  private final List<Episode> found = new ArrayList<>();

  private VentricularEpisodes(Heartbeats beats, BeatShapes shapes, List<Window> windows) {
    this.beats = beats;
    this.intervals = beats.intervals();
    this.completion = new RunCompletion(beats, shapes);
    this.windows = windows;
    this.enough = windows.size() <= FEW_WINDOWS ? IN_A_STRIP : WITHOUT_RUN;
  }

  /** In order of time. The beats' classes are made to agree with them. */
  static List<Episode> of(Heartbeats beats, BeatShapes shapes, List<Window> windows) {
    VentricularEpisodes finder = new VentricularEpisodes(beats, shapes, windows);
    Windows.groups(windows, finder::fibrillates).forEach(finder::fibrillation);
    finder.completion.apply();
    finder.completeRuns();
    if (!windows.isEmpty() && windows.size() <= FEW_WINDOWS) {
      beats.doubtUntimely(
          run ->
              run.beats() >= 3
                  && (finder.odds(run) >= RUN_POSSIBLE
                      || (run.beats() > 5 && beats.flawless(run))));
    }
    boolean[] explained = new boolean[windows.size()];
    for (Run run : finder.fastRuns()) {
      if (finder.credible(run)) {
        Windows.Range about =
            Windows.overlapping(windows, beats.time(run.first()), beats.time(run.last()));
        Arrays.fill(explained, about.from(), about.to(), true);
      }
    }
    List<Window> open = new ArrayList<>();
    for (int w = 0; w < explained.length; w++) {
      Window window = windows.get(w);
      boolean near =
          (w > 0 && finder.fibrillates(windows.get(w - 1)))
              || (w + 1 < explained.length && finder.fibrillates(windows.get(w + 1)));
      if (!finder.fibrillates(window)
          && !(explained[w] && !finder.allFast(window))
          && ventricular(window) >= (near ? SURE : finder.enough)) {
        open.add(window);
      }
    }
    Windows.groups(open, window -> true).forEach(finder::withoutRun);
    finder.runs();
    finder.found.sort(Comparator.comparing(Episode::startSeconds));
    return finder.found;
  }

  /** The beat model takes a narrow or low ventricular complex, or a fused one, for another kind. */
  private void completeRuns() {
    for (Run run : beats.runs(BeatClass.V, BeatClass.F, BeatClass.S)) {
      long ventricular =
          IntStream.rangeClosed(run.first(), run.last())
              .filter(k -> beats.kind(k) == BeatClass.V)
              .count();
      if (isFast(run)
          && (odds(run) >= enough || (2 * ventricular > run.beats() && credible(run)))) {
        beats.reclassify(run, null, BeatClass.V);
      } else if (run.beats() == 2 && ventricular == 2 && odds(run) >= IN_A_STRIP) {
        Run wider = extended(run, FAST_SECONDS / 4);
        beats.reclassify(isFast(wider) ? wider : run, null, BeatClass.V);
      }
    }
  }

  private boolean fibrillates(Window window) {
    return window.odds().vf() >= FIBRILLATION
        || (ventricular(window) >= enough && window.odds().vf() > window.odds().vt());
  }

  private static double ventricular(Window window) {
    return 1 - (1 - window.odds().vt()) * (1 - window.odds().vf());
  }

  /** Movement can look the same for a moment, so one window is never enough to be certain. */
  private void fibrillation(List<Window> group) {
    double from = from(group);
    double to = to(group);
    long sure =
        group.stream()
            .filter(window -> window.odds().vf() >= SURE && window.odds().noise() < 0.2)
            .count();
    found.add(beats.episode(Episode.Kind.VF, from, to, sure >= 2));
    Run waves = beats.between(from, to);
    beats.reclassify(waves, null, null);
    for (int k = waves.first(); k <= waves.last() + 1; k++) {
      intervals.setWatched(k, false);
    }
  }

  /** Where the beats can be counted and keep one fast pace, they are the tachycardia's. */
  private void withoutRun(List<Window> group) {
    double from = from(group);
    double to = to(group);
    if (group.stream().allMatch(this::slow)) {
      return;
    }
    Run run = beats.between(from, to);
    if (group.stream().allMatch(this::mostlyFast)
        && run.beats() >= 3
        && beats.kind(run.first()) != null) {
      beats.reclassify(extended(run, NOTICED_SECONDS), null, BeatClass.V);
    }
    found.add(beats.episode(Episode.Kind.VT, from, to, false));
  }

  /** With the beats on either side that keep its pace, until so many seconds are passed. */
  private Run extended(Run run, double seconds) {
    double pace = 60.0 / beats.rate(run);
    int first = run.first();
    int last = run.last();
    while (Math.abs(intervals.before(first) / pace - 1) < 0.15
        && beats.time(run.first()) - beats.time(first) < seconds) {
      first--;
    }
    while (Math.abs(intervals.before(last + 1) / pace - 1) < 0.15
        && beats.time(last) - beats.time(run.last()) < seconds) {
      last++;
    }
    return new Run(first, last);
  }

  /** Each run of ventricular beats is an episode, in place of what the windows alone made of it. */
  private void runs() {
    EpisodeTimes vague =
        new EpisodeTimes(
            found.stream().filter(episode -> episode.kind() == Episode.Kind.VT).toList());
    List<Episode> counted = new ArrayList<>();
    for (Run run : fastRuns()) {
      double odds = odds(run);
      if (credible(run)) {
        beats.reclassify(run, null, BeatClass.V);
        boolean agreed = !vague.overlaps(beats.time(run.first()), beats.time(run.last()));
        counted.add(beats.episode(Episode.Kind.VT, run, odds >= RUN_CERTAIN && agreed));
      } else if (about(run).stream().anyMatch(window -> window.odds().noise() >= NOISY)) {
        beats.reclassify(run, BeatClass.V, BeatClass.Q);
      }
    }
    EpisodeTimes timed = new EpisodeTimes(counted);
    found.removeIf(
        episode ->
            episode.kind() == Episode.Kind.VT
                && timed.seconds(episode.startSeconds(), episode.endSeconds())
                    > episode.seconds() / 2);
    for (Run run : beats.runs(BeatClass.V)) {
      double from = beats.time(run.first());
      double to = beats.time(run.last());
      if (run.beats() >= 3 && !timed.overlaps(from, to)) {
        found.add(beats.episode(Episode.Kind.VENTRICULAR_RUN, run, false));
      }
    }
    found.addAll(counted);
  }

  /**
   * Three or more ventricular beats at over 100. A few of another class at the same pace, such as
   * fusion beats, do not break a run.
   */
  private List<Run> fastRuns() {
    List<Run> joined = new ArrayList<>();
    for (Run run : beats.runs(BeatClass.V)) {
      Run last = joined.isEmpty() ? null : joined.get(joined.size() - 1);
      if (last != null && bridges(last, run)) {
        joined.set(joined.size() - 1, new Run(last.first(), run.last()));
      } else {
        joined.add(run);
      }
    }
    List<Run> fast = new ArrayList<>();
    for (Run run : joined) {
      if (isFast(run)) {
        fast.add(run);
        continue;
      }
      for (int first = run.first(), last; first <= run.last(); first = last + 1) {
        for (last = first; last < run.last() && intervals.before(last + 1) < FAST_SECONDS; ) {
          last++;
        }
        if (last - first >= 2) {
          fast.add(new Run(first, last));
        }
      }
    }
    return fast;
  }

  private boolean isFast(Run run) {
    return run.beats() >= 3 && beats.rate(run) > 60 / FAST_SECONDS;
  }

  /** Where the signal is clean, the beats speak for themselves. */
  private boolean credible(Run run) {
    boolean pauseFollows = intervals.before(run.last() + 1) > 1.3 * 60 / beats.rate(run);
    boolean doubled =
        IntStream.rangeClosed(run.first() + 1, run.last())
            .anyMatch(k -> intervals.before(k) < REFRACTORY_SECONDS);
    return odds(run) >= RUN_POSSIBLE
        || (!doubled
            && about(run).stream().allMatch(window -> window.odds().noise() < CLEAN)
            && (((run.beats() > 5 || pauseFollows) && beats.flawless(run))
                || completion.standsOut(run)));
  }

  private boolean bridges(Run one, Run next) {
    Run longer = one.beats() >= next.beats() ? one : next;
    if (longer.beats() < 3
        || next.first() - one.last() - 1 > Math.max(2, Math.min(10, longer.beats() / 4))) {
      return false;
    }
    for (int k = one.last() + 1; k <= next.first(); k++) {
      if (!(intervals.before(k) < 1.3 * 60 / beats.rate(longer))) {
        return false;
      }
    }
    return true;
  }

  /** Without a rhythm model, a run is taken as possible. */
  private double odds(Run run) {
    return about(run).stream()
        .mapToDouble(VentricularEpisodes::ventricular)
        .max()
        .orElse(RUN_POSSIBLE);
  }

  private List<Window> about(Run run) {
    return Windows.overlapping(windows, beats.time(run.first()), beats.time(run.last()))
        .of(windows);
  }

  /** Whether every beat of the window was seen, and no three of them came fast. */
  private boolean slow(Window window) {
    double[] rr = intervals.between(window.from(), window.to());
    for (int k = 1; k < rr.length; k++) {
      if (rr[k] + rr[k - 1] < 2.1 * FAST_SECONDS) {
        return false;
      }
    }
    return Arrays.stream(rr).sum() > 0.8 * (window.to() - window.from());
  }

  private boolean allFast(Window window) {
    return fastShare(window) > 0.85;
  }

  private boolean mostlyFast(Window window) {
    return fastShare(window) > 0.3;
  }

  /** Of the window's time. */
  private double fastShare(Window window) {
    return Arrays.stream(intervals.between(window.from(), window.to()))
            .filter(rr -> rr < FAST_SECONDS)
            .sum()
        / (window.to() - window.from());
  }

  private double from(List<Window> group) {
    Window first = group.get(0);
    return first.equals(windows.get(0))
        ? first.from()
        : Math.min(
            first.to() - NOTICED_SECONDS - RhythmWatch.HOP_SECONDS / 2,
            Windows.middle(group) - NOTICED_SECONDS / 2);
  }

  private double to(List<Window> group) {
    Window last = group.get(group.size() - 1);
    return last.equals(windows.get(windows.size() - 1))
        ? last.to()
        : Math.max(
            last.from() + NOTICED_SECONDS + RhythmWatch.HOP_SECONDS / 2,
            Windows.middle(group) + NOTICED_SECONDS / 2);
  }
}
