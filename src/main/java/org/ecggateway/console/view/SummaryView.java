package org.ecggateway.console.view;

import com.fasterxml.jackson.annotation.JsonIgnore;
import java.util.List;
import java.util.stream.Stream;
import org.ecggateway.ecg.Episode;
import org.ecggateway.ecg.RhythmSummary;
import org.ecggateway.report.RecordingClock;
import org.ecggateway.report.SummaryWording;
import org.ecggateway.report.print.EcgSvg;

/**
 * A long recording's summary.
 *
 * @param episodes those that the print shows, the gravest first, and then the others in order of
 *     time
 */
public record SummaryView(
    List<SummaryWording.Figure> figures,
    List<Moment> episodes,
    @JsonIgnore RhythmSummary whole,
    @JsonIgnore RecordingClock clock) {

  /** An episode. Its times are seconds from the start of the recording. */
  public record Moment(
      String kind,
      String name,
      String details,
      double startSeconds,
      double seconds,
      String lead,
      @JsonIgnore String when) {
    /** Where a tracing of it begins. */
    public long from() {
      return shortlyBefore(startSeconds);
    }
  }

  static SummaryView of(RhythmSummary summary, RecordingClock clock) {
    List<Moment> episodes =
        Stream.concat(
                summary.exhibits().stream().map(RhythmSummary.Exhibit::episode),
                summary.episodes().stream())
            .distinct()
            .map(one -> moment(one, clock))
            .toList();
    return new SummaryView(SummaryWording.figures(summary), episodes, summary, clock);
  }

  /** Where the tracing opens: at the gravest episode, so that an alarm stands over its cause. */
  static long openingOf(RhythmSummary summary) {
    return summary.exhibits().stream()
        .map(RhythmSummary.Exhibit::episode)
        .filter(episode -> episode.kind().compareTo(Episode.Kind.LOST_SIGNAL) < 0)
        .findFirst()
        .map(episode -> shortlyBefore(episode.startSeconds()))
        .orElse(0L);
  }

  public long opening() {
    return openingOf(whole);
  }

  public String trend() {
    return EcgSvg.trend(whole, clock);
  }

  public long lastSecond() {
    return (long) whole.seconds();
  }

  public List<String> hourColumns() {
    return SummaryWording.HOUR_COLUMNS;
  }

  public List<List<String>> hours() {
    return SummaryWording.hours(whole, clock);
  }

  private static long shortlyBefore(double seconds) {
    return Math.max(0, (long) seconds - 2);
  }

  private static Moment moment(Episode one, RecordingClock clock) {
    return new Moment(
        one.kind().name(),
        SummaryWording.name(one),
        SummaryWording.details(one),
        one.startSeconds(),
        one.seconds(),
        one.lead(),
        clock.full(one.startSeconds()));
  }
}
