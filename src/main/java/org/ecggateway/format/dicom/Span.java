package org.ecggateway.format.dicom;

import java.util.List;

/** The samples from {@code from} up to, but not including, {@code to}. */
record Span(int from, int to) {
  /**
   * Whether one lead ends before another begins, as when a 4 x 3 print is stored in twelve channels
   * that are blank outside their columns.
   */
  static boolean anyApart(List<Span> spans, double rateHz) {
    List<Span> lasting = spans.stream().filter(span -> span.length() >= rateHz).toList();
    int firstEnd = lasting.stream().mapToInt(Span::to).min().orElse(Integer.MAX_VALUE);
    return lasting.stream().anyMatch(span -> span.from >= firstEnd);
  }

  int length() {
    return to - from;
  }

  /** Rounded to quarter seconds, since a true zero at a column's edge looks blank too. */
  Span toNearest(double rateHz, int limit) {
    double step = rateHz / 4;
    return new Span(
        (int) Math.min(limit, Math.round(Math.round(from / step) * step)),
        (int) Math.min(limit, Math.round(Math.round(to / step) * step)));
  }
}
