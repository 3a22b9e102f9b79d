package org.ecggateway.format.lead;

import java.util.Collection;
import java.util.List;

/** The samples from {@code from} up to, but not including, {@code to}. */
public record Extent(int from, int to) {
  /**
   * Whether one lead ends before another begins, as when a 4 x 3 print is stored in twelve channels
   * that are blank outside their columns.
   */
  public static boolean anyApart(Collection<Extent> extents, double rateHz) {
    List<Extent> lasting = extents.stream().filter(extent -> extent.length() >= rateHz).toList();
    int firstEnd = lasting.stream().mapToInt(Extent::to).min().orElse(Integer.MAX_VALUE);
    return lasting.stream().anyMatch(extent -> extent.from >= firstEnd);
  }

  /** What is left without the samples at either end that are missing or never change. */
  static Extent of(float[] values) {
    int from = 0;
    int to = values.length;
    while (from < to && (Float.isNaN(values[from]) || values[from] == values[0])) {
      from++;
    }
    while (from < to
        && (Float.isNaN(values[to - 1]) || values[to - 1] == values[values.length - 1])) {
      to--;
    }
    return new Extent(from, to);
  }

  public int length() {
    return to - from;
  }

  /** Rounded to quarter seconds, since a true zero at a column's edge looks blank too. */
  public Extent toNearest(double rateHz, int limit) {
    double step = rateHz / 4;
    return new Extent(
        (int) Math.min(limit, Math.round(Math.round(from / step) * step)),
        (int) Math.min(limit, Math.round(Math.round(to / step) * step)));
  }
}
