package org.ecggateway.report.print;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.ecggateway.ecg.Episode;
import org.ecggateway.ecg.RhythmSummary;
import org.ecggateway.report.RecordingClock;
import org.ecggateway.report.print.Canvas.Align;
import org.ecggateway.report.print.Canvas.Pen;
import org.ecggateway.report.print.Canvas.Point;
import org.ecggateway.report.print.Canvas.Style;

/** The heart rate over a long recording, above a lane for each kind of episode that it has. */
final class Trend {
  /** The plot lies between this and the right edge. */
  static final int MARGIN = 16;

  private static final int PLOT_HEIGHT = 36;
  private static final int LANE_HEIGHT = 3;
  private static final int RATE_STEP = 50;
  private static final List<Integer> TIME_STEPS =
      List.of(10, 30, 60, 120, 300, 600, 1800, 3600, 7200, 21_600, 43_200, 86_400);
  private static final Map<Episode.Kind, String> LANES =
      Map.of(
          Episode.Kind.VF,
          "VF",
          Episode.Kind.VT,
          "VT",
          Episode.Kind.PAUSE,
          "Pause",
          Episode.Kind.BLOCK,
          "Block",
          Episode.Kind.AF,
          "AF",
          Episode.Kind.LOST_SIGNAL,
          "No signal");
  private static final Pen RULE = new Pen(0xCCD3DA, 0.15);
  private static final Style SMALL = new Style(2.6, false, Canvas.GREY);

  private final RhythmSummary summary;
  private final RecordingClock clock;
  private final List<Episode.Kind> lanes;
  private final int highest;

  Trend(RhythmSummary summary, RecordingClock clock) {
    this.summary = summary;
    this.clock = clock;
    this.lanes = summary.counts().keySet().stream().filter(LANES::containsKey).toList();
    this.highest = RATE_STEP * Math.max(3, 1 + Collections.max(summary.trend()) / RATE_STEP);
  }

  int height() {
    return PLOT_HEIGHT + LANE_HEIGHT * lanes.size() + 11;
  }

  void draw(Canvas canvas, double left, double top) {
    canvas.text(
        "Heart rate a minute, each " + RecordingClock.duration(summary.trendSeconds()),
        left + MARGIN,
        top + 3,
        SMALL,
        Align.LEFT);
    canvas.text(
        clock.known() ? "By the time of day" : "By the time since the start",
        left + Tracing.WIDTH,
        top + 3,
        SMALL,
        Align.RIGHT);
    double zero = top + 5 + PLOT_HEIGHT;
    double bottom = zero + LANE_HEIGHT * lanes.size() + 1;
    for (int rate = 0; rate <= highest; rate += RATE_STEP) {
      canvas.lines(
          RULE,
          List.of(Canvas.line(left + MARGIN, y(zero, rate), left + Tracing.WIDTH, y(zero, rate))));
      canvas.text(
          Integer.toString(rate), left + MARGIN - 1.5, y(zero, rate) + 0.7, SMALL, Align.RIGHT);
    }
    int step =
        TIME_STEPS.stream()
            .filter(each -> summary.seconds() / each <= 13)
            .findFirst()
            .orElse(7 * 86_400);
    for (double time = 0; time < 0.98 * summary.seconds(); time += step) {
      canvas.lines(RULE, List.of(Canvas.line(x(left, time), top + 5, x(left, time), bottom)));
      canvas.text(clock.brief(time, step < 600), x(left, time), bottom + 3, SMALL, Align.CENTRE);
    }
    canvas.lines(new Pen(Canvas.BLUE, 0.3), rates(left, zero));
    for (int lane = 0; lane < lanes.size(); lane++) {
      drawLane(canvas, lanes.get(lane), left, zero + LANE_HEIGHT * (lane + 0.9));
    }
  }

  /** Broken where nothing could be read. */
  private List<List<Point>> rates(double left, double zero) {
    List<List<Point>> lines = new ArrayList<>();
    for (int i = 0; i < summary.trend().size(); i++) {
      int rate = summary.trend().get(i);
      Point point =
          new Point(
              x(left, Math.min(summary.seconds(), (i + 0.5) * summary.trendSeconds())),
              y(zero, rate));
      if (rate > 0 && (i == 0 || summary.trend().get(i - 1) == 0)) {
        lines.add(new ArrayList<>(List.of(point)));
      }
      if (rate > 0) {
        lines.get(lines.size() - 1).add(point);
      }
    }
    return lines;
  }

  private void drawLane(Canvas canvas, Episode.Kind kind, double left, double y) {
    canvas.text(LANES.getOrDefault(kind, ""), left + MARGIN - 1.5, y + 0.9, SMALL, Align.RIGHT);
    int colour =
        kind == Episode.Kind.LOST_SIGNAL
            ? Canvas.GREY
            : kind == Episode.Kind.AF ? Canvas.BLUE : Canvas.RED;
    canvas.lines(
        new Pen(colour, 1.2),
        summary.episodes().stream()
            .filter(one -> one.kind() == kind)
            .map(one -> Canvas.line(x(left, one.startSeconds()), y, x(left, one.endSeconds()), y))
            .toList());
  }

  private double x(double left, double seconds) {
    return left + MARGIN + (Tracing.WIDTH - MARGIN) * seconds / summary.seconds();
  }

  private double y(double zero, int rate) {
    return zero - (double) PLOT_HEIGHT * rate / highest;
  }
}
