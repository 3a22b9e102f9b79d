package org.ecggateway.report.print;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ecggateway.report.print.Canvas.Point;

/** Turns voltages into lines on paper. */
final class Trace {

  /** Samples closer than this are thinned; at 500 Hz they are 0.05 mm apart. */
  private static final double FINEST_HZ = 500;

  private Trace() {}

  /**
   * The lines from {@code left} on, broken where samples are missing. The median voltage lies at
   * height 0, because an electrode's offset would otherwise push a lead off its row.
   */
  static List<List<Point>> of(float[] microvolts, double rateHz, double left, View view) {
    double level = median(microvolts);
    List<List<Point>> lines = new ArrayList<>();
    List<Point> line = new ArrayList<>();
    for (int i : drawn(microvolts, (int) Math.max(1, 2 * rateHz / FINEST_HZ))) {
      if (Float.isFinite(microvolts[i])) {
        if (line.isEmpty()) {
          lines.add(line);
        }
        line.add(
            new Point(
                left + i / rateHz * view.speed(), (level - microvolts[i]) / 1000 * view.gain()));
      } else if (!line.isEmpty()) {
        line = new ArrayList<>();
      }
    }
    return lines;
  }

  /** The lowest and the highest of each few samples, so that a pacing spike keeps its height. */
  private static int[] drawn(float[] values, int few) {
    IntStream.Builder indexes = IntStream.builder();
    for (int from = 0; from < values.length; from += few) {
      int low = from;
      int high = from;
      for (int i = from + 1; i < Math.min(from + few, values.length); i++) {
        low = values[i] < values[low] ? i : low;
        high = values[i] >= values[high] || Float.isNaN(values[i]) ? i : high;
      }
      indexes.add(Math.min(low, high));
      if (low != high) {
        indexes.add(Math.max(low, high));
      }
    }
    return indexes.build().toArray();
  }

  private static double median(float[] values) {
    double[] present =
        IntStream.range(0, values.length)
            .mapToDouble(i -> values[i])
            .filter(Double::isFinite)
            .toArray();
    Arrays.sort(present);
    return present.length == 0 ? 0 : present[present.length / 2];
  }
}
