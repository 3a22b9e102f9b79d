package org.ecggateway.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.ecggateway.analysis.Heartbeats.Run;
import org.ecggateway.ecg.BeatClass;
import org.ecggateway.ecg.Episode;
import org.ecggateway.ecg.Statement;
import org.ecggateway.signal.Conduction;
import org.ecggateway.signal.Coverage;
import org.ecggateway.signal.Intervals;
import org.ecggateway.signal.Standstill;
import org.ecggateway.signal.Survey;

/** Finds pauses, lost signal and heart block. */
final class SlowEpisodes {
  /** No heart that starts again by itself has stood still for longer. */
  private static final double LONGEST_PAUSE_SECONDS = 120;

  /** The last beat's complex and the next one's take this much of their interval, at most. */
  private static final double EDGES_SECONDS = 1;

  private static final double SLOW_RR_SECONDS = 1.2;

  /** How far from a block a conducted beat still looks early. */
  private static final double NEAR_SECONDS = 20;

  /** A block in one strip, as the rules for a resting ECG word it. */
  record Block(Episode episode, Statement statement) {}

  private SlowEpisodes() {}

  /** A sure standstill counts as time that was read, and as an interval if it fills one. */
  static List<Episode> pauses(
      Heartbeats beats, List<Standstill> stills, Coverage coverage, double seconds) {
    List<Episode> found = new ArrayList<>();
    Intervals intervals = beats.intervals();
    for (Standstill still : stills) {
      boolean toEnd = still.to() >= seconds - 0.05;
      boolean quiet = still.kind() == Standstill.Kind.QUIET;
      int next = intervals.from(still.to() - 0.01);
      if (still.kind() == Standstill.Kind.LOST
          || (still.seconds() > LONGEST_PAUSE_SECONDS
              && !(toEnd && quiet)
              && still.seconds() < seconds)) {
        found.add(beats.episode(Episode.Kind.LOST_SIGNAL, still.from(), still.to(), true));
      } else if (quiet
          && next > 0
          && next < beats.size()
          && beats.time(next) - beats.time(next - 1) < still.seconds() + EDGES_SECONDS) {
        intervals.setWatched(next, true);
        coverage.set(beats.time(next - 1), beats.time(next), true);
      } else if (still.seconds() >= 3) {
        found.add(
            beats.episode(
                Episode.Kind.PAUSE, still.from(), still.to(), quiet && still.seconds() < seconds));
        if (quiet) {
          coverage.set(still.from(), still.to(), true);
        }
      }
    }
    for (int k = 1; k < beats.size(); k++) {
      if (intervals.isPause(k)) {
        found.add(beats.episode(Episode.Kind.PAUSE, beats.time(k - 1), beats.time(k), true));
      }
    }
    return found;
  }

  /**
   * Asks the rules about each clean strip that is slow or lacks a beat.
   *
   * @param others episodes in which there are no P waves to find
   */
  static List<Block> blocks(
      Heartbeats beats,
      Survey survey,
      double rateHz,
      EpisodeTimes others,
      Function<Conduction, Optional<Statement>> rules) {
    List<Block> found = new ArrayList<>();
    List<Episode> suspect = new ArrayList<>();
    for (Survey.Segment segment : survey.segments()) {
      double from = segment.from() / rateHz;
      double to = segment.to() / rateHz;
      if (segment.demerits() <= 2
          && lacksBeat(beats, beats.between(from, to))
          && !others.overlaps(from, to)) {
        Episode strip = beats.episode(Episode.Kind.BLOCK, from, to, false);
        suspect.add(strip);
        rules
            .apply(survey.conduction(segment))
            .ifPresent(statement -> found.add(new Block(strip, statement)));
      }
    }
    // Where most missing beats are blocked ones, the rest are taken to be so too.
    for (Episode strip :
        2 * found.size() > suspect.size() ? suspect : found.stream().map(Block::episode).toList()) {
      beats.reclassify(
          beats.between(strip.startSeconds() - NEAR_SECONDS, strip.endSeconds() + NEAR_SECONDS),
          BeatClass.S,
          BeatClass.N);
    }
    return found;
  }

  /** Blocks in adjoining strips as one episode. */
  static List<Episode> joined(List<Block> blocks, Heartbeats beats) {
    List<Episode> episodes = new ArrayList<>();
    for (Block block : blocks) {
      double from = block.episode.startSeconds();
      if (!episodes.isEmpty()
          && from - episodes.get(episodes.size() - 1).endSeconds() < NEAR_SECONDS / 2 + 1) {
        from = episodes.remove(episodes.size() - 1).startSeconds();
      }
      episodes.add(beats.episode(Episode.Kind.BLOCK, from, block.episode.endSeconds(), false));
    }
    return episodes;
  }

  /** The pause after a ventricular beat is no missing beat. */
  private static boolean lacksBeat(Heartbeats beats, Run run) {
    Intervals intervals = beats.intervals();
    for (int k = run.first(); k <= run.last(); k++) {
      double rr = intervals.before(k);
      if (beats.kind(k - 1) != BeatClass.V
          && (rr > SLOW_RR_SECONDS
              || (rr > 1.4 * intervals.before(k - 1) && rr > 1.25 * intervals.before(k + 1)))) {
        return true;
      }
    }
    return false;
  }
}
