package org.ecggateway.hl7;

import org.jspecify.annotations.Nullable;

/** The segments under which an ECG came, as far as they still hold for its report. */
public record SourceSegments(
    @Nullable Segment pid, @Nullable Segment pv1, @Nullable Segment orc, @Nullable Segment obr) {
  public static final SourceSegments NONE = new SourceSegments(null, null, null, null);

  /** Whether the source's own result is final or corrected (table 0123). */
  public boolean isFinal() {
    return obr != null && obr.get(25).matches("(?i)[FC]");
  }
}
