package org.ecggateway.analysis.episodes;

import static org.ecggateway.analysis.criteria.CriterionSource.TUNED_ON_STRIPS;
import static org.ecggateway.analysis.criteria.Unit.BEATS;
import static org.ecggateway.analysis.criteria.Unit.COUNT;
import static org.ecggateway.analysis.criteria.Unit.PROBABILITY;
import static org.ecggateway.analysis.criteria.Unit.RATIO;
import static org.ecggateway.analysis.criteria.Unit.SECONDS;
import static org.ecggateway.analysis.episodes.RunEvidence.FAST_RR;
import static org.ecggateway.analysis.episodes.RunEvidence.FEW_WINDOWS;
import static org.ecggateway.analysis.episodes.RunEvidence.LONG_RUN;
import static org.ecggateway.analysis.episodes.RunEvidence.PAUSE_OF_A_RUN;
import static org.ecggateway.analysis.episodes.RunEvidence.RUN;
import static org.ecggateway.analysis.episodes.RunEvidence.RUN_POSSIBLE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ecggateway.analysis.criteria.Criterion;
import org.ecggateway.analysis.criteria.Rule;
import org.ecggateway.analysis.evidence.Heartbeats;
import org.ecggateway.analysis.evidence.Heartbeats.Run;
import org.ecggateway.analysis.evidence.RhythmWatch;
import org.ecggateway.analysis.evidence.RhythmWatch.Window;
import org.ecggateway.analysis.evidence.Windows;
import org.ecggateway.ecg.BeatClass;
import org.ecggateway.ecg.Episode;
import org.ecggateway.signal.BeatShapes;
import org.ecggateway.signal.Intervals;

/**
 * Finds fibrillation and ventricular tachycardia. The beat model times a run, and the rhythm model
 * confirms it. A long run has no normal beat to differ from, so only the rhythm model sees that.
 */
public final class VentricularEpisodes {
  private static final Criterion LIKELY_VF =
      Rule.VENTRICULAR_FIBRILLATION.atLeast(
          0.7, PROBABILITY, "the rhythm model's VF in a window", TUNED_ON_STRIPS);
  private static final Criterion SURE_VF =
      Rule.VENTRICULAR_FIBRILLATION.atLeast(
          0.9, PROBABILITY, "the rhythm model's VF in a sure window", TUNED_ON_STRIPS);
  private static final Criterion CLEAN_VF =
      Rule.VENTRICULAR_FIBRILLATION.under(
          0.2, PROBABILITY, "the rhythm model's noise in a sure window", TUNED_ON_STRIPS);

  /** Movement can look like fibrillation for a moment. */
  private static final Criterion SURE_WINDOWS =
      Rule.VENTRICULAR_FIBRILLATION.atLeast(
          2, COUNT, "sure windows of a definite episode", TUNED_ON_STRIPS);

  private static final Criterion RUN_CERTAIN =
      Rule.VENTRICULAR_TACHYCARDIA.atLeast(
          0.7,
          PROBABILITY,
          "the rhythm model's VT or VF, which makes a run definite",
          TUNED_ON_STRIPS);

  private static final Criterion BESIDE_VF =
      Rule.VENTRICULAR_TACHYCARDIA.atLeast(
          0.9, PROBABILITY, "the same beside a window of VF", TUNED_ON_STRIPS);
  private static final Criterion NOISY =
      Rule.VENTRICULAR_TACHYCARDIA.atLeast(
          0.5,
          PROBABILITY,
          "the rhythm model's noise, where an unconfirmed run is an artefact",
          TUNED_ON_STRIPS);
  private static final Criterion SHORTEST_BRIDGE =
      Rule.VENTRICULAR_TACHYCARDIA.exactly(
          2, BEATS, "other beats that never break a run", TUNED_ON_STRIPS);
  private static final Criterion BRIDGE =
      Rule.VENTRICULAR_TACHYCARDIA.exactly(
          0.25, RATIO, "other beats that do not break a long run, over its beats", TUNED_ON_STRIPS);
  private static final Criterion LONGEST_BRIDGE =
      Rule.VENTRICULAR_TACHYCARDIA.exactly(
          10, BEATS, "the most of those other beats", TUNED_ON_STRIPS);
  private static final Criterion FAST_PAIR =
      Rule.VENTRICULAR_TACHYCARDIA.under(
          1.26,
          SECONDS,
          "two RR intervals in a row, in a window that is not slow",
          TUNED_ON_STRIPS);
  private static final Criterion ALL_BEATS_SEEN =
      Rule.VENTRICULAR_TACHYCARDIA.over(
          0.8, RATIO, "share of a slow window that its RR intervals fill", TUNED_ON_STRIPS);
  private static final Criterion PARTLY_FAST =
      Rule.VENTRICULAR_TACHYCARDIA.over(
          0.3,
          RATIO,
          "share of a window in fast beats, where they are counted as the tachycardia's",
          TUNED_ON_STRIPS);
  private static final Criterion ALL_FAST =
      Rule.VENTRICULAR_TACHYCARDIA.over(
          0.85,
          RATIO,
          "share of a window in fast beats, where one run does not explain it",
          TUNED_ON_STRIPS);
  private static final Criterion TIMED_BY_RUNS =
      Rule.VENTRICULAR_TACHYCARDIA.over(
          0.5,
          RATIO,
          "share of the rhythm model's episode in counted runs, which then replace it",
          TUNED_ON_STRIPS);
  private static final Criterion NOTICED =
      Rule.VENTRICULAR_TACHYCARDIA.exactly(
          3.5, SECONDS, "how far a rhythm reaches into a window that notices it", TUNED_ON_STRIPS);

  private final Heartbeats beats;
  private final Intervals intervals;
  private final RunCompletion completion;
  private final RunEvidence evidence;
  private final List<Window> windows;
  private final List<Episode> found = new ArrayList<>();

  private VentricularEpisodes(Heartbeats beats, BeatShapes shapes, List<Window> windows) {
    this.beats = beats;
    this.intervals = beats.intervals();
    this.evidence = new RunEvidence(beats, shapes, windows);
    this.completion = new RunCompletion(beats, evidence);
    this.windows = windows;
  }

  /** In order of time. The beats' classes are made to agree with them. */
  static List<Episode> of(Heartbeats beats, BeatShapes shapes, List<Window> windows) {
    VentricularEpisodes finder = new VentricularEpisodes(beats, shapes, windows);
    Windows.groups(windows, finder::showsVf).forEach(finder::addVf);
    finder.completion.apply();

    if (!windows.isEmpty() && FEW_WINDOWS.isMetBy(windows.size())) {
      beats.doubtUntimely(
          run ->
              RUN.isMetBy(run.beats())
                  && (RUN_POSSIBLE.isMetBy(finder.evidence.odds(run))
                      || (LONG_RUN.isMetBy(run.beats()) && beats.flawless(run))));
    }
    boolean[] explained = new boolean[windows.size()];
    for (Run run : finder.fastRuns()) {
      if (finder.evidence.credible(run)) {
        Windows.Range about =
            Windows.overlapping(windows, beats.time(run.first()), beats.time(run.last()));
        Arrays.fill(explained, about.from(), about.to(), true);
      }
    }
    List<Window> open = new ArrayList<>();
    for (int w = 0; w < explained.length; w++) {
      Window window = windows.get(w);
      boolean near =
          (w > 0 && finder.showsVf(windows.get(w - 1)))
              || (w + 1 < explained.length && finder.showsVf(windows.get(w + 1)));
      if (!finder.showsVf(window)
          && !(explained[w] && !finder.allFast(window))
          && (near ? BESIDE_VF : finder.evidence.enough())
              .isMetBy(RunEvidence.ventricular(window))) {
        open.add(window);
      }
    }
    Windows.groups(open, window -> true).forEach(finder::withoutRun);
    finder.runs();
    finder.found.sort(Comparator.comparing(Episode::startSeconds));
    return finder.found;
  }

  private boolean showsVf(Window window) {
    return LIKELY_VF.isMetBy(window.odds().vf())
        || (evidence.enough().isMetBy(RunEvidence.ventricular(window))
            && window.odds().vf() > window.odds().vt());
  }

  private void addVf(List<Window> group) {
    double from = from(group);
    double to = to(group);
    long sure =
        group.stream()
            .filter(
                window ->
                    SURE_VF.isMetBy(window.odds().vf()) && CLEAN_VF.isMetBy(window.odds().noise()))
            .count();
    found.add(beats.episode(Episode.Kind.VF, from, to, SURE_WINDOWS.isMetBy((double) sure)));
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
    if (group.stream().allMatch(this::partlyFast)
        && RUN.isMetBy(run.beats())
        && beats.kind(run.first()) != null) {
      completion.join(completion.extended(run, NOTICED.limit()));
    }
    found.add(beats.episode(Episode.Kind.VT, from, to, false));
  }

  /**
   * Each run of ventricular beats is an episode. A stretch that the windows found too is listed
   * once.
   */
  private void runs() {
    List<Episode> vague =
        found.stream().filter(episode -> episode.kind() == Episode.Kind.VT).toList();
    EpisodeTimes untimed = new EpisodeTimes(vague);
    List<Episode> counted = new ArrayList<>();
    for (Run run : fastRuns()) {
      if (evidence.credible(run)) {
        completion.join(run);
        boolean agreed = !untimed.overlaps(beats.time(run.first()), beats.time(run.last()));
        counted.add(
            beats.episode(Episode.Kind.VT, run, RUN_CERTAIN.isMetBy(evidence.odds(run)) && agreed));
      } else if (evidence.about(run).stream()
          .anyMatch(window -> NOISY.isMetBy(window.odds().noise()))) {
        beats.reclassify(run, BeatClass.V, BeatClass.Q);
      }
    }
    EpisodeTimes timed = new EpisodeTimes(counted);
    for (Run run : beats.runs(BeatClass.V)) {
      if (RUN.isMetBy(run.beats())
          && !timed.overlaps(beats.time(run.first()), beats.time(run.last()))) {
        counted.add(beats.episode(Episode.Kind.VENTRICULAR_RUN, run, false));
      }
    }
    found.removeAll(vague);
    vague.forEach(stretch -> listOnce(stretch, counted));
    found.addAll(counted);
  }

  /**
   * Adds a stretch that the windows found to the list, in place of the runs in it, unless those
   * runs explain it.
   */
  private void listOnce(Episode stretch, List<Episode> listed) {
    List<Episode> within =
        listed.stream()
            .filter(
                run ->
                    run.startSeconds() < stretch.endSeconds()
                        && run.endSeconds() > stretch.startSeconds())
            .toList();
    if (!within.isEmpty() && explain(within, stretch)) {
      return;
    }
    listed.removeAll(within);
    double from =
        within.stream()
            .mapToDouble(Episode::startSeconds)
            .reduce(stretch.startSeconds(), Math::min);
    double to =
        within.stream().mapToDouble(Episode::endSeconds).reduce(stretch.endSeconds(), Math::max);
    listed.add(beats.episode(Episode.Kind.VT, from, to, false));
  }

  /**
   * Whether fast runs fill most of the stretch, or all its other beats were seen and few are fast.
   * Slow runs never explain three fast beats in a row.
   */
  private boolean explain(List<Episode> runs, Episode stretch) {
    double from = stretch.startSeconds();
    double to = stretch.endSeconds();
    List<Episode> fast = runs.stream().filter(run -> run.kind() == Episode.Kind.VT).toList();
    if (TIMED_BY_RUNS.isMetBy(new EpisodeTimes(fast).seconds(from, to), stretch.seconds())) {
      return true;
    }
    EpisodeTimes inRuns = new EpisodeTimes(runs);
    Run all = beats.between(from, to);
    if (fast.isEmpty() && !fastParts(all).isEmpty()) {
      return false;
    }
    double otherFast =
        IntStream.rangeClosed(all.first(), all.last())
            .filter(
                k ->
                    FAST_RR.isMetBy(intervals.before(k))
                        && !inRuns.overlaps(beats.time(k - 1), beats.time(k)))
            .mapToDouble(intervals::before)
            .sum();
    double seen =
        IntStream.rangeClosed(all.first(), all.last() + 1)
            .mapToDouble(intervals::before)
            .filter(Double::isFinite)
            .sum();
    return ALL_BEATS_SEEN.isMetBy(seen, stretch.seconds())
        && !PARTLY_FAST.isMetBy(otherFast, stretch.seconds());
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
    return joined.stream().flatMap(run -> fastParts(run).stream()).toList();
  }

  /** The whole run if it is fast, or else each stretch of it that is. */
  private List<Run> fastParts(Run run) {
    if (evidence.isFast(run)) {
      return List.of(run);
    }
    List<Run> parts = new ArrayList<>();
    for (int first = run.first(); first + 2 <= run.last(); first++) {
      int last = first + 2;
      if (evidence.isFast(new Run(first, last))) {
        while (last < run.last() && FAST_RR.isMetBy(intervals.before(last + 1))) {
          last++;
        }
        parts.add(new Run(first, last));
        first = last;
      }
    }
    return parts;
  }

  private boolean bridges(Run one, Run next) {
    Run longer = one.beats() >= next.beats() ? one : next;
    double widest =
        Math.max(
            SHORTEST_BRIDGE.limit(),
            Math.min(LONGEST_BRIDGE.limit(), BRIDGE.limit() * longer.beats()));
    if (!RUN.isMetBy(longer.beats()) || next.first() - one.last() - 1 > widest) {
      return false;
    }
    // One captured or fused beat does not make two short tachycardias of a long one.
    boolean capture =
        next.first() - one.last() == 2
            && (LONG_RUN.isMetBy(Math.min(one.beats(), next.beats()))
                || widest >= LONGEST_BRIDGE.limit());
    for (int k = one.last() + 1; k <= next.first(); k++) {
      if (!(intervals.before(k) < PAUSE_OF_A_RUN.limit() * 60 / beats.rate(longer))
          || (!capture && evidence.isPlainlyNormal(k) && !FAST_RR.isMetBy(intervals.before(k)))) {
        return false;
      }
    }
    return true;
  }

  /** Whether every beat of the window was seen, and no three of them came fast. */
  private boolean slow(Window window) {
    double[] rr = intervals.between(window.from(), window.to());
    for (int k = 1; k < rr.length; k++) {
      if (FAST_PAIR.isMetBy(rr[k] + rr[k - 1])) {
        return false;
      }
    }
    return ALL_BEATS_SEEN.isMetBy(Arrays.stream(rr).sum(), window.to() - window.from());
  }

  private boolean allFast(Window window) {
    return ALL_FAST.isMetBy(fastShare(window));
  }

  private boolean partlyFast(Window window) {
    return PARTLY_FAST.isMetBy(fastShare(window));
  }

  /** The share of the window's time that fast beats take. */
  private double fastShare(Window window) {
    return Arrays.stream(intervals.between(window.from(), window.to()))
            .filter(FAST_RR::isMetBy)
            .sum()
        / (window.to() - window.from());
  }

  private double from(List<Window> group) {
    Window first = group.get(0);
    return first.equals(windows.get(0))
        ? first.from()
        : Math.min(
            first.to() - NOTICED.limit() - RhythmWatch.HOP_SECONDS / 2,
            Windows.middle(group) - NOTICED.limit() / 2);
  }

  private double to(List<Window> group) {
    Window last = group.get(group.size() - 1);
    return last.equals(windows.get(windows.size() - 1))
        ? last.to()
        : Math.max(
            last.from() + NOTICED.limit() + RhythmWatch.HOP_SECONDS / 2,
            Windows.middle(group) + NOTICED.limit() / 2);
  }
}
