package org.ecggateway.report.print;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import org.ecggateway.ecg.Beat;
import org.ecggateway.ecg.BeatClass;
import org.ecggateway.ecg.Lead;
import org.ecggateway.ecg.Waveform;
import org.ecggateway.report.print.Canvas.Align;
import org.ecggateway.report.print.Canvas.Pen;
import org.ecggateway.report.print.Canvas.Point;
import org.ecggateway.report.print.Canvas.Style;

/** The grid, the leads and the line that states the scale, as an ECG cart prints them. */
final class Tracing {
  /** A margin for the calibration pulse, and ten seconds. */
  static final int WIDTH = 260;

  static final int USUAL_ROW_HEIGHT = 35;
  private static final int MARGIN = 10;
  private static final int LEGEND_HEIGHT = 5;
  private static final int LARGE_SQUARE = 5;
  private static final Pen FINE = new Pen(0xF8D3D1, 0.08);
  private static final Pen BOLD = new Pen(0xEE9F9B, 0.18);
  private static final Pen INK = new Pen(Canvas.BLACK, 0.25);
  private static final Style LEAD_NAME = new Style(3.4, true, Canvas.BLACK);
  private static final Style SMALL = new Style(2.7, false, Canvas.GREY);

  private final Waveform waveform;
  private final List<Beat> beats;
  private final List<Row> rows;
  private final int rowHeight;

  /** The row's height is a multiple of five, so that each baseline lies on a bold line. */
  Tracing(Waveform waveform, List<Beat> beats, int rowHeight) {
    this.waveform = waveform;
    this.beats = beats;
    this.rows = Row.layOut(waveform);
    this.rowHeight = rowHeight;
  }

  int height() {
    return gridHeight() + LEGEND_HEIGHT;
  }

  void draw(Canvas canvas, double left, double top) {
    drawGrid(canvas, left, top);
    Lead marked = waveform.has(Lead.II) ? Lead.II : waveform.leads().keySet().iterator().next();
    List<List<Point>> traces = new ArrayList<>();
    for (int i = 0; i < rows.size(); i++) {
      Row row = rows.get(i);
      double baseline =
          top + i * rowHeight + LARGE_SQUARE * Math.ceil(rowHeight / 2.0 / LARGE_SQUARE);
      canvas.lines(INK, List.of(calibrationPulse(left, baseline)));
      for (int column = 0; column < row.leads().size(); column++) {
        Point origin =
            new Point(left + MARGIN + column * row.columnSeconds() * Trace.MM_PER_SECOND, baseline);
        drawName(canvas, row, column, origin);
        traces.addAll(trace(row, column, origin));
      }
      if (row.leads().equals(List.of(marked))) {
        drawBeats(canvas, row, left + MARGIN, top + (i + 1) * rowHeight);
      }
    }
    double bottom = top + gridHeight();
    List<List<Point>> onPaper =
        traces.stream()
            .map(
                line ->
                    line.stream()
                        .map(p -> new Point(p.x(), Math.max(top, Math.min(bottom, p.y()))))
                        .toList())
            .toList();
    canvas.lines(INK, onPaper);
    canvas.text(
        "25 mm/s    10 mm/mV", left, bottom + 3.8, new Style(2.9, true, Canvas.BLACK), Align.LEFT);
    canvas.text(legend(!onPaper.equals(traces)), left + WIDTH, bottom + 3.8, SMALL, Align.RIGHT);
  }

  private int gridHeight() {
    return rows.size() * rowHeight;
  }

  private void drawGrid(Canvas canvas, double left, double top) {
    List<List<Point>> fine = new ArrayList<>();
    List<List<Point>> bold = new ArrayList<>();
    for (int x = 0; x <= WIDTH; x++) {
      (x % LARGE_SQUARE == 0 ? bold : fine)
          .add(Canvas.line(left + x, top, left + x, top + gridHeight()));
    }
    for (int y = 0; y <= gridHeight(); y++) {
      (y % LARGE_SQUARE == 0 ? bold : fine).add(Canvas.line(left, top + y, left + WIDTH, top + y));
    }
    canvas.lines(FINE, fine);
    canvas.lines(BOLD, bold);
  }

  /** One millivolt for 200 ms. */
  private static List<Point> calibrationPulse(double left, double baseline) {
    double peak = baseline - Trace.MM_PER_MILLIVOLT;
    double rise = left + 2;
    double fall = rise + 0.2 * Trace.MM_PER_SECOND;
    return List.of(
        new Point(left + 0.5, baseline),
        new Point(rise, baseline),
        new Point(rise, peak),
        new Point(fall, peak),
        new Point(fall, baseline),
        new Point(fall + 1.5, baseline));
  }

  private void drawName(Canvas canvas, Row row, int column, Point origin) {
    Lead lead = row.leads().get(column);
    String name =
        row.start() > 0 ? lead.label() + ", from " + Math.round(row.start()) + " s" : lead.label();
    canvas.text(
        name,
        origin.x() + 1,
        origin.y() - Math.min(11, rowHeight / 2.0 - 3),
        LEAD_NAME,
        Align.LEFT);
    if (column > 0) {
      canvas.lines(
          INK,
          List.of(
              Canvas.line(origin.x(), origin.y() - 5, origin.x(), origin.y() - 2),
              Canvas.line(origin.x(), origin.y() + 2, origin.x(), origin.y() + 5)));
    }
    if (!waveform.has(lead)) {
      canvas.text(
          "not recorded",
          origin.x() + row.columnSeconds() * Trace.MM_PER_SECOND / 2,
          origin.y() - 1,
          SMALL,
          Align.CENTRE);
    }
  }

  private List<List<Point>> trace(Row row, int column, Point origin) {
    Lead lead = row.leads().get(column);
    int from = sampleAt(row.startOf(column));
    int to = sampleAt(row.startOf(column) + row.columnSeconds());
    return waveform.has(lead)
        ? Trace.of(waveform.lead(lead).range(from, to - from), waveform.rateHz(), origin)
        : List.of();
  }

  private int sampleAt(double seconds) {
    return (int) Math.min(waveform.length(), Math.round(seconds * waveform.rateHz()));
  }

  private void drawBeats(Canvas canvas, Row row, double left, double bottom) {
    for (Beat beat : beats) {
      double seconds = beat.seconds() - row.start();
      if (seconds >= 0 && seconds < Row.SECONDS) {
        double x = left + seconds * Trace.MM_PER_SECOND;
        BeatClass kind = beat.kind();
        int colour = kind == null || kind == BeatClass.N ? Canvas.BLUE : Canvas.RED;
        canvas.lines(new Pen(colour, 0.35), List.of(Canvas.line(x, bottom - 2, x, bottom - 0.3)));
        if (kind != null) {
          canvas.text(kind.name(), x, bottom - 2.6, new Style(2.7, true, colour), Align.CENTRE);
        }
      }
    }
  }

  private String legend(boolean clipped) {
    List<String> parts = new ArrayList<>();
    if (clipped) {
      parts.add("Cut off at the edge of the grid");
    }
    double shown = rows.get(rows.size() - 1).start() + Row.SECONDS;
    if (waveform.seconds() > shown + 0.5) {
      parts.add("First " + Math.round(shown) + " s of " + duration(waveform.seconds()));
    }
    if (rows.get(0).leads().size() > 1) {
      parts.add(rows.get(0).running() ? "4 × 2.5 s in sequence" : "Every column starts at 0 s");
    }
    parts.add(
        new BigDecimal(waveform.rateHz(), new MathContext(5)).stripTrailingZeros().toPlainString()
            + " samples/s");
    parts.add("No filter added");
    return String.join("  ·  ", parts);
  }

  private static String duration(double seconds) {
    long minutes = Math.round(seconds / 60);
    return seconds < 120
        ? Math.round(seconds) + " s"
        : minutes < 120 ? minutes + " min" : minutes / 60 + " h " + minutes % 60 + " min";
  }
}
