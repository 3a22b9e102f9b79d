package org.ecggateway.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.ecggateway.analysis.RhythmWatch.Window;
import org.ecggateway.ecg.Episode;
import org.ecggateway.ecg.Statement;
import org.ecggateway.neural.RhythmOdds;
import org.ecggateway.signal.BeatShapes;
import org.ecggateway.signal.Conduction;
import org.ecggateway.signal.Coverage;
import org.ecggateway.signal.Standstill;
import org.ecggateway.signal.Standstills;
import org.ecggateway.signal.Survey;
import org.jspecify.annotations.Nullable;

/**
 * What happened in a recording from its start to its end. Times are those of the trimmed signal.
 *
 * @param seconds its length, with a still end that may be an arrest
 * @param windows none without a rhythm model
 * @param episodes in order of time
 */
record Course(
    double seconds,
    Survey survey,
    Heartbeats beats,
    Coverage coverage,
    List<Window> windows,
    List<Standstill> stills,
    List<Episode> episodes,
    List<SlowEpisodes.Block> blocks) {

  /** What ends a life: all that is looked for where twelve leads have their own rules. */
  static Course ofEmergencies(
      Trimmed recording,
      Survey survey,
      Heartbeats beats,
      List<Window> windows,
      double pauseSeconds) {
    double seconds = recording.watched().seconds();
    Coverage coverage = survey.coverage();
    List<Episode> episodes =
        new ArrayList<>(
            VentricularEpisodes.of(beats, new BeatShapes(recording.ecg().waveform()), windows));
    EpisodeTimes fibrillation =
        new EpisodeTimes(
            episodes.stream().filter(episode -> episode.kind() == Episode.Kind.VF).toList());
    // Fine fibrillation has as little energy as a standstill.
    List<Standstill> stills =
        Standstills.of(recording.watched(), beats.intervals(), pauseSeconds).stream()
            .filter(still -> fibrillation.seconds(still.from(), still.to()) < still.seconds() / 2)
            .toList();
    for (Episode episode : episodes) {
      if (episode.beats() == 0) {
        coverage.set(episode.startSeconds(), episode.endSeconds(), true);
      }
    }
    episodes.addAll(SlowEpisodes.pauses(beats, stills, coverage, seconds));
    return new Course(
        seconds, survey, beats, coverage, windows, stills, sorted(episodes), List.of());
  }

  /** With all that a rhythm strip or a Holter is read for. */
  Course withAtria(double rateHz, Function<Conduction, Optional<Statement>> blockRules) {
    List<Episode> all = new ArrayList<>(episodes);
    double signal = survey.segmentAt(seconds).to() / rateHz;
    all.addAll(AtrialEpisodes.fibrillation(beats, windows, signal));
    EpisodeTimes withoutP =
        new EpisodeTimes(
            all.stream().filter(episode -> episode.kind() != Episode.Kind.PAUSE).toList());
    List<SlowEpisodes.Block> found =
        SlowEpisodes.blocks(beats, survey, rateHz, withoutP, blockRules);
    all.addAll(SlowEpisodes.joined(found, beats));
    all.addAll(AtrialEpisodes.runs(beats, windows));
    return new Course(seconds, survey, beats, coverage, windows, stills, sorted(all), found);
  }

  List<Episode> of(Episode.Kind... kinds) {
    return episodes.stream()
        .filter(episode -> Arrays.asList(kinds).contains(episode.kind()))
        .toList();
  }

  /** The share of the analysed time that episodes of these kinds take. */
  double share(Episode.Kind... kinds) {
    return Math.min(1, analysed(of(kinds)) / Math.max(1e-9, coverage.seconds()));
  }

  double analysed(List<Episode> some) {
    return some.stream()
        .mapToDouble(one -> coverage.seconds(one.startSeconds(), one.endSeconds()))
        .sum();
  }

  /** The rhythm model's mean answer about the time between two others; null without a model. */
  @Nullable RhythmOdds odds(double from, double to) {
    List<Window> about = Windows.overlapping(windows, from, to).of(windows);
    float[] mean = new float[RhythmOdds.NAMES.size()];
    for (Window window : about) {
      float[] odds = window.odds().toArray();
      for (int i = 0; i < mean.length; i++) {
        mean[i] += odds[i] / about.size();
      }
    }
    return about.isEmpty() ? null : RhythmOdds.of(mean);
  }

  /**
   * The cleanest strip that shows the prevailing rhythm; of equals, the one nearest the mean rate.
   */
  Survey.Segment typical(double rateHz) {
    EpisodeTimes af = new EpisodeTimes(of(Episode.Kind.AF));
    EpisodeTimes passing =
        new EpisodeTimes(
            episodes.stream()
                .filter(episode -> episode.kind() != Episode.Kind.AF && share(episode) < 0.5)
                .toList());
    boolean fibrillating = share(Episode.Kind.AF) > 0.5;
    double mean = Optional.ofNullable(beats.intervals().meanMs()).orElse(0.0) / 1000;
    return survey.segments().stream()
        .filter(Survey.Segment::readable)
        .min(
            Comparator.comparing(
                    (Survey.Segment one) ->
                        passing.overlaps(one.from() / rateHz, one.to() / rateHz))
                .thenComparing(
                    one -> af.overlaps(one.from() / rateHz, one.to() / rateHz) != fibrillating)
                .thenComparing(Survey.Segment::demerits)
                .thenComparing(
                    one ->
                        Math.abs(
                            Signs.median(
                                    beats
                                        .intervals()
                                        .between(one.from() / rateHz, one.to() / rateHz))
                                - mean)))
        .orElseThrow();
  }

  private double share(Episode episode) {
    return episode.seconds() / seconds;
  }

  private static List<Episode> sorted(List<Episode> episodes) {
    return episodes.stream().sorted(Comparator.comparing(Episode::startSeconds)).toList();
  }
}
